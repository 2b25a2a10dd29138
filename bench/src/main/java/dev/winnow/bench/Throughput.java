package dev.winnow.bench;

import dev.winnow.coordinator.run.Event;
import dev.winnow.coordinator.run.Execution;
import dev.winnow.run.Engine;
import dev.winnow.study.StudySpec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The engine alone: champion on a model that costs next to nothing, with the journal on. Nearly every system takes just
 * its first ten observations, which is the engine's hardest case.
 */
final class Throughput {
    private static final int FEW = 100_000;
    private static final int RATIO = 10;
    private static final int ROUNDS = 5;

    private record Cost(double nanosEach, long bytes) {}

    private Throughput() {}

    static List<Finding> measure() throws IOException {
        List<Cost> few = new ArrayList<>();
        List<Cost> many = new ArrayList<>();
        try (Engine engine = new Engine(1)) {
            for (int round = 0; round < ROUNDS; round++) {
                many.add(cost(engine, RATIO * FEW));
                few.add(meanCost(engine, FEW, RATIO));
            }
        }
        Cost small = median(few);
        Cost large = median(many);
        return List.of(
                Finding.atMost(
                        "time for an observation, k = 1,000,000 over 100,000",
                        large.nanosEach() / small.nanosEach(),
                        1.5),
                Finding.atMost("memory for a system, likewise", large.bytes() / (double) RATIO / small.bytes(), 1.1)
                        .from(large.bytes() / (RATIO * FEW) + " bytes"),
                Finding.atLeast("millions of observations a second", 1e3 / large.nanosEach(), 2));
    }

    /** A small run is over too soon to be timed well, so there are as many as do the work of a large one. */
    private static Cost meanCost(Engine engine, int systems, int runs) throws IOException {
        double nanosEach = 0;
        long bytes = 0;
        for (int run = 0; run < runs; run++) {
            Cost cost = cost(engine, systems);
            nanosEach += cost.nanosEach();
            bytes += cost.bytes();
        }
        return new Cost(nanosEach / runs, bytes / runs);
    }

    /** The memory is what is live halfway through the first stage. Measuring it is left out of the time. */
    private static Cost cost(Engine engine, int systems) throws IOException {
        long before = liveBytes();
        String grid = "{grid: {mean: {from: 1, to: " + systems + "}}}";
        StudySpec study = new Design("builtin: normal", grid, "goal: maximize, delta: 1").study("champion", 1);
        AtomicLong live = new AtomicLong();
        AtomicLong pause = new AtomicLong();
        try (Scratch scratch = new Scratch()) {
            Execution execution = scratch.record(engine, study, 0, event -> {
                        if (event instanceof Event.TaskDone done
                                && live.get() == 0
                                && done.totals().effort().loads() > systems / 2) {
                            long start = System.nanoTime();
                            live.set(liveBytes());
                            pause.set(System.nanoTime() - start);
                        }
                    })
                    .execution();
            return new Cost(
                    (execution.wallNanos() - pause.get())
                            / (double) execution.effort().replications(),
                    live.get() - before);
        }
    }

    private static Cost median(List<Cost> costs) {
        return costs.stream()
                .sorted(Comparator.comparingDouble(Cost::nanosEach))
                .toList()
                .get(costs.size() / 2);
    }

    static long liveBytes() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
