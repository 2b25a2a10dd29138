package dev.winnow.bench;

import dev.winnow.coordinator.schedule.ScheduleKind;
import dev.winnow.coordinator.virtual.VirtualCluster;
import dev.winnow.protocol.Seeding;
import dev.winnow.study.StudySpec;
import dev.winnow.tools.evaluate.Evaluation;
import dev.winnow.tools.evaluate.Measure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Look-ahead in virtual time. A cost is the replications executed, and c for each load. */
final class LookaheadCost {
    private static final String CHECK = "rarest-event: 3%";

    private LookaheadCost() {}

    static List<Finding> againstTargets() {
        return List.of(increasing(1, 490), increasing(10, 690), increasing(100, 2050), increasing(1000, 13_500));
    }

    /** The default procedure on the increasing means in shuffled order: 100 repeats of each of 40 orders. */
    static List<Finding> ofRace() {
        return List.of(
                shuffled(CHECK, 1, 430),
                shuffled(CHECK, 10, 600),
                shuffled(CHECK, 100, 1720),
                shuffled(CHECK, 1000, 11_500),
                shuffled(Design.NO_CHECK, 1, 380),
                shuffled(Design.NO_CHECK, 10, 540),
                shuffled(Design.NO_CHECK, 100, 1680),
                shuffled(Design.NO_CHECK, 1000, 11_400));
    }

    /** Against the procedure that was designed to save loads. Each figure is the worst of six designs. */
    static List<Finding> againstMst() {
        List<Finding> findings = new ArrayList<>();
        for (int k : new int[] {2, 5, 50}) {
            int repeats = k < 50 ? 1000 : 200;
            for (int c : new int[] {10, 100, 1000}) {
                double worst = designs(k)
                        .mapToDouble(design -> cost(design, c, repeats)
                                / design.serially("mst", c, repeats)
                                        .of(Measure.COST)
                                        .mean())
                        .max()
                        .orElseThrow();
                findings.add(Finding.atMost("cost over serial mst's, k = " + k + ", c = " + c, worst, 1));
            }
        }
        return findings;
    }

    /** The procedures that ask for one system at a time, on 100 in slippage. */
    static List<Finding> oneAtATime() {
        return Stream.of("mss", "sort-screen")
                .map(procedure -> Finding.atLeast(
                        procedure + ": speed of eight slots over one",
                        makespan(procedure, 1) / makespan(procedure, 8),
                        5))
                .toList();
    }

    private static double makespan(String procedure, int slots) {
        return Design.slippage(100)
                .evaluate(procedure, ScheduleKind.LOOKAHEAD, new VirtualCluster(slots, 10), 30)
                .of(Measure.MAKESPAN)
                .mean();
    }

    private static Finding shuffled(String check, int c, double limit) {
        List<Evaluation> orders = IntStream.range(0, 40)
                .mapToObj(seed -> {
                    List<Integer> steps =
                            IntStream.range(0, 10).boxed().collect(Collectors.toCollection(ArrayList::new));
                    Collections.shuffle(steps, new Random(Seeding.mix(seed)));
                    StudySpec study = Design.normal(10, i -> steps.get(i) * Design.DELTA, i -> 1)
                            .with(check)
                            .study("auto", seed);
                    return Design.evaluate(study, ScheduleKind.LOOKAHEAD, new VirtualCluster(1, c), Bench.repeats(100));
                })
                .toList();
        ToDoubleFunction<Measure> mean = measure -> orders.stream()
                .mapToDouble(each -> each.of(measure).mean())
                .average()
                .orElseThrow();
        return Finding.atMost("cost, c = " + c + ", " + check, mean.applyAsDouble(Measure.COST), limit)
                .from(String.format(
                        Locale.ROOT,
                        "%.0f consumed, %.0f executed, %.1f loads",
                        mean.applyAsDouble(Measure.REPLICATIONS),
                        mean.applyAsDouble(Measure.EXECUTED),
                        mean.applyAsDouble(Measure.LOADS)));
    }

    private static Finding increasing(int c, double limit) {
        return Finding.atMost("cost on the increasing means, c = " + c, cost(Design.increasing(10), c, 2000), limit);
    }

    /** Rising, falling and random means, each with equal and with random deviations. */
    private static Stream<Design> designs(int k) {
        Random random = new Random(k);
        double[] means = random.doubles(k, 0, k * Design.DELTA).toArray();
        double[] deviations = random.doubles(k, 0.5, 2).toArray();
        return Stream.<IntToDoubleFunction>of(i -> i * Design.DELTA, i -> -i * Design.DELTA, i -> means[i])
                .flatMap(mean -> Stream.of(Design.normal(k, mean, i -> 1), Design.normal(k, mean, i -> deviations[i])));
    }

    private static double cost(Design design, int c, int repeats) {
        return design.evaluate("kn", ScheduleKind.LOOKAHEAD, new VirtualCluster(1, c), repeats)
                .of(Measure.COST)
                .mean();
    }
}
