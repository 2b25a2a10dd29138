package dev.winnow.bench;

import dev.winnow.coordinator.run.Outcome;
import dev.winnow.coordinator.run.RunSpec;
import dev.winnow.coordinator.schedule.ScheduleKind;
import dev.winnow.coordinator.virtual.VirtualCluster;
import dev.winnow.run.Engine;
import dev.winnow.study.StudySpec;
import dev.winnow.study.text.Figures;
import dev.winnow.worker.Sampler;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** The 57,624-system flow line on more slots than this machine has cores. */
final class ManySlots {
    private static final int WORKERS = 16;
    private static final int SLOTS = 16;
    private static final double REPLICATION_SECONDS = 0.05;

    private ManySlots() {}

    static List<Finding> inVirtualTime() {
        Design line = Design.flowLine(FlowLine.MEDIUM);
        return List.of(
                speedUp("by default", line, 850),
                speedUp(
                        "with separate seeds and no check",
                        line.with(Design.SEPARATE_SEEDS).with(Design.NO_CHECK),
                        880));
    }

    static List<Finding> onTheRealClock() throws IOException, InterruptedException {
        Design design = Design.flowLine(FlowLine.MEDIUM);
        StudySpec study =
                design.withModel(design.model() + ", delay: {sample: 50ms}").study("champion", 1);
        try (Engine engine = new Engine(0);
                WorkerProcesses unused = new WorkerProcesses(engine, WORKERS, SLOTS);
                Scratch scratch = new Scratch()) {
            return List.of(
                    share("cold", scratch.record(engine, study, WORKERS), 0.88),
                    share("warm", scratch.record(engine, study, WORKERS), 0.9));
        }
    }

    private static Finding share(String state, Outcome outcome, double target) {
        double seconds = outcome.execution().wallNanos() / 1e9;
        double share = outcome.standings().replications() * REPLICATION_SECONDS / (WORKERS * SLOTS * seconds);
        return Finding.atLeast(
                        "share of 256 " + state + " slots' time on consumed replications, emulated", share, target)
                .from(Figures.count(outcome.execution().effort().replications()) + " executed in "
                        + Figures.significant(seconds, 3) + " s");
    }

    private static Finding speedUp(String how, Design design, double least) {
        StudySpec study = design.study("auto", 1);
        CompletableFuture<Double> one = CompletableFuture.supplyAsync(
                () -> makespan(study, new VirtualCluster(1, 10)), task -> new Thread(task).start());
        double many = makespan(study, new VirtualCluster(1024, 10));
        return Finding.atLeast("speed of 1,024 slots over one, c = 10, " + how, one.join() / many, least);
    }

    /** The nanoseconds that look-ahead takes, on the model's real outputs. */
    static double makespan(StudySpec study, VirtualCluster cluster) {
        try (Sampler sampler = new Sampler(study.model().atLeastCost(), study.seeding(), study.folder())) {
            Outcome outcome = cluster.run(
                    new RunSpec(study.problem(), study.procedure(), ScheduleKind.LOOKAHEAD),
                    span -> sampler.visit(span, study.systems().get(span.system()), () -> false));
            return (double) outcome.execution().wallNanos();
        }
    }
}
