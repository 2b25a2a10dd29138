package dev.winnow.bench;

import dev.winnow.coordinator.run.Outcome;
import dev.winnow.coordinator.schedule.ScheduleKind;
import dev.winnow.run.Engine;
import dev.winnow.study.StudySpec;
import dev.winnow.study.text.Figures;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongToDoubleFunction;
import java.util.function.Supplier;

/**
 * The engine against a bare loop on two threads. The loop runs only the replications that the decision consumed, so
 * what look-ahead wastes counts against the engine.
 */
final class EngineOverhead {
    private static final int SYSTEMS = 20;
    private static final double DELTA = 0.045;
    private static final double LEAST_SECONDS = 20;

    private EngineOverhead() {}

    static List<Finding> measure() throws IOException, InterruptedException {
        StudySpec study = busyStudy();
        Outcome embedded;
        try (Engine engine = new Engine(2)) {
            embedded = engine.run(study, ScheduleKind.LOOKAHEAD, 0);
        }
        double bare = bareSeconds(embedded.standings().replications(), () -> BusyModel::work);
        Outcome remote;
        try (Engine engine = new Engine(0);
                WorkerProcesses unused = new WorkerProcesses(engine, 2, 1)) {
            remote = engine.run(study, ScheduleKind.LOOKAHEAD, 2);
        }
        return List.of(
                Finding.atLeast("seconds of the bare loop", bare, LEAST_SECONDS)
                        .from(Figures.count(embedded.standings().replications(), "replication")),
                against("embedded", embedded, bare, 1.10),
                against("two one-slot workers over TLS", remote, bare, 1.25));
    }

    static StudySpec busyStudy() {
        Design slippage = Design.normal(SYSTEMS, i -> i == SYSTEMS - 1 ? DELTA : 0, i -> 1);
        String model = Design.inThisJar(BusyModel.class);
        return new Design(model, slippage.systems(), "goal: maximize, delta: " + DELTA).study("kn", 1);
    }

    private static Finding against(String what, Outcome outcome, double bare, double limit) {
        double seconds = outcome.execution().wallNanos() / 1e9;
        return Finding.atMost("time over the bare loop's, " + what, seconds / bare, limit)
                .from(RealClock.times(seconds, bare));
    }

    /** The time for two threads to do the numbered pieces of work, each thread with a worker of its own. */
    static double bareSeconds(long pieces, Supplier<LongToDoubleFunction> workers) {
        AtomicLong next = new AtomicLong();
        Supplier<Double> loop = () -> {
            LongToDoubleFunction worker = workers.get();
            double sum = 0;
            for (long index = next.getAndIncrement(); index < pieces; index = next.getAndIncrement()) {
                sum += worker.applyAsDouble(index);
            }
            return sum;
        };
        Executor ownThread = task -> new Thread(task).start();
        long start = System.nanoTime();
        CompletableFuture.supplyAsync(loop, ownThread)
                .thenCombine(CompletableFuture.supplyAsync(loop, ownThread), Double::sum)
                .join();
        return (System.nanoTime() - start) / 1e9;
    }
}
