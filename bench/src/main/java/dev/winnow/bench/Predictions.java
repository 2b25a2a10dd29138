package dev.winnow.bench;

import static java.util.Objects.requireNonNull;

import dev.winnow.coordinator.schedule.ScheduleKind;
import dev.winnow.coordinator.virtual.Timing;
import dev.winnow.coordinator.virtual.VirtualCluster;
import dev.winnow.run.Engine;
import dev.winnow.run.RunOptions;
import dev.winnow.selection.problem.Limits;
import dev.winnow.study.StudySpec;
import dev.winnow.study.text.Figures;
import dev.winnow.tools.calibrate.Calibration;
import dev.winnow.tools.plan.CostPlan;
import dev.winnow.tools.plan.Pilot;
import dev.winnow.tools.plan.Prediction;
import dev.winnow.tools.plan.Predictor;
import dev.winnow.tools.plan.Range;
import dev.winnow.tools.plan.Scenario;
import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** The virtual clock and {@code plan} against the real clock, on models whose loads and replications are emulated. */
final class Predictions {
    private static final int SEEDS = 10;

    private record Case(String name, Design design, String procedure, int slots) {
        StudySpec study(int seed) {
            return design.study(procedure, seed);
        }
    }

    private static final List<Case> CASES = List.of(
            new Case("c = 1: kn, slippage, 4 slots", delayed(Design.slippage(10), "3ms", "3ms"), "kn", 4),
            new Case("c = 10: kn, inventory, 1 slot", delayed(Design.inventory(), "40ms", "4ms"), "kn", 1),
            new Case(
                    "c = 30: champion, 100 systems, 16 slots",
                    delayed(Design.increasing(100), "90ms", "3ms"),
                    "champion",
                    16),
            new Case(
                    "c = 100: mss, increasing means, 2 slots",
                    delayed(Design.increasing(10), "100ms", "1ms"),
                    "mss",
                    2),
            new Case(
                    "c = 1,000: kn, 40 unequal variances, 4 slots",
                    delayed(Design.unequalSlippage(40), "500ms", "500us"),
                    "kn",
                    4),
            // So short that one load more or less, which a race between slots decides, is a quarter of the time.
            new Case(
                    "c = 1,000: kn, 8 unequal variances, 4 slots",
                    delayed(Design.unequalSlippage(8), "500ms", "500us"),
                    "kn",
                    4));

    private Predictions() {}

    static List<Finding> measure() throws IOException {
        List<Finding> findings = new ArrayList<>();
        for (Case each : CASES) {
            try (Engine engine = new Engine(each.slots())) {
                findings.addAll(measure(each, engine));
            }
        }
        return findings;
    }

    private static List<Finding> measure(Case each, Engine engine) throws IOException {
        RunOptions options = new RunOptions(ScheduleKind.LOOKAHEAD, Limits.NONE, 0, new CompletableFuture<>());
        Calibration calibration = Calibration.of(each.study(0), engine, options);
        Timing timing = calibration.timing();
        DescriptiveStatistics errors = new DescriptiveStatistics();
        DoubleSummaryStatistics widths = new DoubleSummaryStatistics();
        int covered = 0;
        for (int seed = 1; seed <= SEEDS; seed++) {
            StudySpec study = each.study(seed);
            Pilot pilot = CostPlan.usualPilot(study, calibration, engine, options);
            Scenario scenario = Scenario.of(study, each.slots());
            Prediction prediction = new Predictor(pilot, timing, study.systems().size())
                    .predict(List.of(scenario), options.cutOff())
                    .get(scenario);
            Range range = ((Prediction.Cost) requireNonNull(prediction)).wallNanos();
            double real = (double) engine.run(study, options).execution().wallNanos();
            errors.addValue(100
                    * Math.abs(ManySlots.makespan(study, new VirtualCluster(each.slots(), timing)) / real - 1));
            widths.accept(range.width());
            covered += range.low() <= real && real <= range.high() ? 1 : 0;
        }
        return List.of(
                Finding.atMost(each.name() + "; the virtual clock's largest error, %", errors.getMax(), 15)
                        .from("next " + Figures.significant(errors.getSortedValues()[SEEDS - 2], 2) + ", mean "
                                + Figures.significant(errors.getMean(), 2)),
                Finding.atLeast("seeds of 10 in plan's range", covered, 8),
                Finding.atMost("the widest range, high over low", widths.getMax(), 3));
    }

    private static Design delayed(Design design, String load, String sample) {
        return design.withModel(design.model() + ", delay: {load: " + load + ", sample: " + sample + "}");
    }
}
