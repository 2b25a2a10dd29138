package dev.winnow.engine;

import dev.winnow.coordinator.Coordinator;
import dev.winnow.coordinator.Job;
import dev.winnow.coordinator.Meters;
import dev.winnow.coordinator.ModelFiles;
import dev.winnow.coordinator.run.Event;
import dev.winnow.coordinator.run.Outcome;
import dev.winnow.coordinator.run.Run;
import dev.winnow.coordinator.schedule.ScheduleKind;
import dev.winnow.protocol.link.ActorSystems;
import dev.winnow.protocol.link.LocalLink;
import dev.winnow.protocol.link.Secret;
import dev.winnow.protocol.link.Transport;
import dev.winnow.study.Study;
import dev.winnow.worker.Worker;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorSystem;
import org.jspecify.annotations.Nullable;

/** A coordinator with its actors and workers. It carries any number of runs, one after another. */
public final class Engine implements AutoCloseable {
    private static final Duration TIME_TO_SAY_GOODBYE = Duration.ofSeconds(2);

    private final ActorSystem<Void> system = ActorSystems.create();
    private final Coordinator coordinator = new Coordinator(system);
    private final Meters meters;
    private final @Nullable Worker embedded;
    private @Nullable Transport transport;

    /** Opens no port. With no local slots, all work waits for remote workers. */
    public Engine(int localSlots, MeterRegistry registry) {
        meters = new Meters(registry);
        // An embedded worker reads the study's own folder, so it never writes to its cache.
        embedded = localSlots == 0 ? null : new Worker(system, new Worker.Settings("local", localSlots, Path.of("")));
        if (embedded != null) {
            LocalLink.connect(embedded, coordinator);
        }
    }

    /** Takes remote workers from now on, and returns the port. */
    public int listen(InetSocketAddress address, Secret secret) throws IOException {
        transport = new Transport(system, secret, Transport.LEASE);
        return transport.listen(address, coordinator);
    }

    /**
     * Runs a study to its end.
     *
     * @param waitFor how many remote workers must be ready before the first task
     */
    public synchronized Outcome run(Study study, ScheduleKind schedule, int waitFor, Consumer<Event> listener)
            throws IOException {
        ModelFiles files = new ModelFiles(study.folder(), study.files());
        Diagnostics diagnostics = new Diagnostics(study);
        Consumer<Event> all = meters.andThen(diagnostics).andThen(listener);
        Run run = new Run(study.plan(schedule), all);
        Job job = new Job(run, study.systems(), study.model(), study.seeding(), files, waitFor, all);
        return diagnostics.addTo(coordinator.run(job).join());
    }

    @Override
    public void close() {
        coordinator.close();
        if (embedded != null) {
            embedded.close();
        }
        if (transport != null) {
            transport
                    .whenAllClosed()
                    .completeOnTimeout(null, TIME_TO_SAY_GOODBYE.toMillis(), TimeUnit.MILLISECONDS)
                    .join();
        }
        system.terminate();
        if (transport != null) {
            // Its port is free only then.
            system.getWhenTerminated().toCompletableFuture().join();
        }
    }
}
