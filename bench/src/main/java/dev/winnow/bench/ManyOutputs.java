package dev.winnow.bench;

import dev.winnow.coordinator.run.Event;
import dev.winnow.coordinator.run.Execution;
import dev.winnow.run.Engine;
import dev.winnow.study.StudySpec;
import dev.winnow.study.text.Figures;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** What ten outputs cost beside one, with the journal on. */
final class ManyOutputs {
    private static final int ROUNDS = 5;
    private static final int REPLICATIONS = 5000;
    private static final int MANY_SYSTEMS = 100_000;

    private ManyOutputs() {}

    static List<Finding> measure() throws IOException {
        DescriptiveStatistics one = new DescriptiveStatistics();
        DescriptiveStatistics ten = new DescriptiveStatistics();
        try (Engine engine = new Engine(2);
                Scratch scratch = new Scratch()) {
            for (int round = 0; round < ROUNDS; round++) {
                one.addValue(secondsEach(engine, scratch, 1));
                ten.addValue(secondsEach(engine, scratch, 10));
            }
            long bytes = heap(engine, scratch, 10);
            return List.of(
                    Finding.atMost(
                                    "time for a replication of about 1 ms, ten outputs over one",
                                    ten.getPercentile(50) / one.getPercentile(50),
                                    1.15)
                            .from(RealClock.times(ten.getPercentile(50), one.getPercentile(50))),
                    Finding.atMost("MB of live heap for 100,000 systems with ten outputs", bytes / 1e6, 200)
                            .from(Figures.roughly(heap(engine, scratch, 1) / 1e6) + " with one"));
        }
    }

    private static double secondsEach(Engine engine, Scratch scratch, int outputs) throws IOException {
        StudySpec study = study(
                "busy: true, outputs: " + outputs, "{from: 0, to: 0.019, step: 0.001}", "budget: " + REPLICATIONS);
        Execution done = scratch.record(engine, study, 0).execution();
        return 2 * done.wallNanos() / 1e9 / done.effort().replications();
    }

    /** What is live when the first look is nearly complete. */
    private static long heap(Engine engine, Scratch scratch, int outputs) throws IOException {
        long before = Throughput.liveBytes();
        StudySpec study = study("busy: false, outputs: " + outputs, "{from: 1, to: " + MANY_SYSTEMS + "}", "delta: 1");
        AtomicLong live = new AtomicLong();
        scratch.record(engine, study, 0, event -> {
            if (event instanceof Event.TaskDone done
                    && live.get() == 0
                    && done.totals().effort().loads() > 0.9 * MANY_SYSTEMS) {
                live.set(Throughput.liveBytes());
            }
        });
        return live.get() - before;
    }

    private static StudySpec study(String parameters, String means, String end) {
        return new Design(
                        Design.inThisJar(ManyOutputsModel.class) + ", parameters: {" + parameters + "}",
                        "{grid: {x: " + means + "}}",
                        "goal: maximize, " + end)
                .with(Design.SEPARATE_SEEDS)
                .study("race", 1);
    }
}
