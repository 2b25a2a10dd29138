package dev.winnow.bench;

import dev.winnow.coordinator.ModelFiles;
import dev.winnow.coordinator.run.Event;
import dev.winnow.coordinator.run.Execution;
import dev.winnow.coordinator.run.History;
import dev.winnow.coordinator.schedule.ScheduleKind;
import dev.winnow.run.Engine;
import dev.winnow.run.RunOptions;
import dev.winnow.selection.problem.Limits;
import dev.winnow.study.StudySpec;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** What surviving faults costs. */
final class Resilience {
    private static final int PAIRS = 3;
    private static final int WORKERS = 4;

    private Resilience() {}

    /** In alternating pairs, because the difference is smaller than the machine's drift. */
    static List<Finding> journal() throws IOException {
        StudySpec study = EngineOverhead.busyStudy();
        double bare = 0;
        double recorded = 0;
        for (int pair = 0; pair < PAIRS; pair++) {
            try (Engine engine = new Engine(2);
                    Scratch scratch = new Scratch()) {
                long start = System.nanoTime();
                engine.run(study, ScheduleKind.LOOKAHEAD, 0);
                long middle = System.nanoTime();
                scratch.record(engine, study, 0);
                bare += (middle - start) / 1e9 / PAIRS;
                recorded += (System.nanoTime() - middle) / 1e9 / PAIRS;
            }
        }
        return List.of(Finding.atMost("time with the journal over without", recorded / bare, 1.05)
                .from(RealClock.times(recorded, bare)));
    }

    /** The replications are emulated, so that four workers are twice as fast as two on any machine. */
    static List<Finding> lostWorker() throws IOException, InterruptedException {
        StudySpec study = Design.slippage(40)
                .withModel("builtin: normal, delay: {load: 50ms, sample: 10ms}")
                .study("kn", 1);
        double whole = seconds(study, Double.POSITIVE_INFINITY);
        double implied = whole / 2 * (1 + WORKERS / (WORKERS - 1.0));
        double reduced = seconds(study, whole / 2);
        return List.of(Finding.atMost(
                        "time over what three workers imply, after one is killed halfway", reduced / implied, 1.15)
                .from(RealClock.times(reduced, implied)));
    }

    private static double seconds(StudySpec study, double killAfter) throws IOException, InterruptedException {
        try (Engine engine = new Engine(0);
                WorkerProcesses workers = new WorkerProcesses(engine, WORKERS, 1)) {
            RunOptions options =
                    new RunOptions(ScheduleKind.LOOKAHEAD, Limits.NONE, WORKERS, new CompletableFuture<>());
            Consumer<Event> killer = event -> {
                if (event instanceof Event.TaskDone done && done.atNanos() / 1e9 > killAfter) {
                    workers.killFirst();
                }
            };
            ModelFiles files = new ModelFiles(study.folder(), study.files());
            Execution execution = engine.prepare(study, files, History.none(), options, killer)
                    .get()
                    .execution();
            if (execution.workersLost() != (Double.isFinite(killAfter) ? 1 : 0)) {
                throw new IllegalStateException(execution.workersLost() + " workers were lost");
            }
            return execution.wallNanos() / 1e9;
        }
    }
}
