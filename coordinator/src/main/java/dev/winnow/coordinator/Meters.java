package dev.winnow.coordinator;

import dev.winnow.coordinator.run.Event;
import dev.winnow.protocol.Visit;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Feeds Micrometer timers from a run's events. They are tagged by worker and never by system, which may be millions.
 */
public final class Meters implements Consumer<Event> {
    private record Timers(Timer load, Timer task, Timer roundTrip) {}

    private final MeterRegistry registry;
    private final Map<String, Timers> byWorker = new HashMap<>();

    public Meters(MeterRegistry registry) {
        this.registry = registry;
    }

    @Override
    public void accept(Event event) {
        if (event instanceof Event.TaskDone done) {
            Timers timers = byWorker.computeIfAbsent(done.worker(), this::timers);
            long nanos = 0;
            for (Visit visit : done.visits()) {
                nanos += visit.loadNanos() + visit.sampleNanos();
                if (visit.loaded()) {
                    timers.load().record(visit.loadNanos(), TimeUnit.NANOSECONDS);
                }
            }
            timers.task().record(nanos, TimeUnit.NANOSECONDS);
            timers.roundTrip().record(done.roundTripNanos(), TimeUnit.NANOSECONDS);
        }
    }

    private Timers timers(String worker) {
        return new Timers(
                registry.timer("winnow.load", "worker", worker),
                registry.timer("winnow.task", "worker", worker),
                registry.timer("winnow.round.trip", "worker", worker));
    }
}
