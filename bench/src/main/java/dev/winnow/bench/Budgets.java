package dev.winnow.bench;

import dev.winnow.study.StudySpec;
import dev.winnow.study.text.Figures;
import dev.winnow.tools.evaluate.Evaluation;
import dev.winnow.tools.evaluate.Measure;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The default procedure with a budget and no delta, beside OCBA, which proves nothing and is made for that case. */
final class Budgets {
    private Budgets() {}

    static List<Finding> againstOcba() {
        Shape steps = Shape.of(
                "10 systems, means 0 to 9, deviation 6",
                10,
                1,
                i -> i,
                (mean, own, shared) -> mean + 6 * own.nextGaussian());
        return Stream.of(
                        compare(steps, 700, 4000),
                        compare(Shape.slippage("10 systems, slippage 0.1", 10, 0, 0.1, Shapes.NORMAL), 6000, 2000),
                        compare(
                                Shape.slippage("1,000 systems, slippage 0.3", 1000, 0, 0.3, Shapes.NORMAL),
                                60_000,
                                500))
                .flatMap(List::stream)
                .toList();
    }

    private static List<Finding> compare(Shape shape, int budget, int repeats) {
        StudySpec study = shape.withoutTheCheck().study("budget: {replications: " + budget + "}");
        Evaluation race = Shape.evaluate(study, repeats);

        // Small increments suit some cases and large ones others, so OCBA is given the better of the two.
        double ocba = Math.max(ocbaRate(shape, budget, 600, repeats), ocbaRate(shape, budget, 20, repeats));
        Evaluation.Estimate correct = race.of(Measure.CORRECT_RATE);
        double slack = 2 * Math.hypot(correct.standardError(), Math.sqrt(ocba * (1 - ocba) / repeats));
        String what = shape.name() + ", budget " + Figures.count(budget);
        return List.of(
                new Finding(
                        what + ": rate of correct selection",
                        Figures.significant(correct.mean(), 3),
                        String.format(Locale.ROOT, "at least OCBA's %.3f, less %.3f", ocba, slack),
                        correct.mean() >= ocba - slack),
                Finding.atLeast(
                                "share in which every gap was true",
                                race.of(Measure.GAP_RATE).mean(),
                                study.problem().confidence())
                        .from("the last was "
                                + Figures.significant(race.of(Measure.GAP).mean(), 2) + " on average"));
    }

    private static double ocbaRate(Shape shape, int budget, int increments, int repeats) {
        double best = IntStream.range(0, shape.systems())
                .mapToDouble(shape.mean())
                .max()
                .orElseThrow();
        return IntStream.range(0, repeats)
                        .parallel()
                        .map(repeat -> Ocba.select(shape, budget, increments, new SplittableRandom(repeat)))
                        .filter(selected -> shape.mean().applyAsDouble(selected) == best)
                        .count()
                / (double) repeats;
    }
}
