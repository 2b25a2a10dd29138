package dev.winnow.bench;

import dev.winnow.selection.classic.screening.SubsetScreen;
import dev.winnow.selection.statistics.Moments;
import dev.winnow.selection.statistics.Tally;
import dev.winnow.study.text.Figures;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;

/** How the time to screen grows with the number of systems. */
final class ScreeningTime {
    private static final int FEW = 10_000;
    private static final int ROUNDS = 40;

    private ScreeningTime() {}

    static List<Finding> measure() {
        return List.of(
                growth("in slippage", random -> new Moments(10, random.nextGaussian() / 3, random.nextDouble(0.5, 2))),
                growth("with every system on the frontier", random -> {
                    double deviation = random.nextDouble(1, 2);
                    return new Moments(10, deviation, deviation * deviation);
                }));
    }

    private static Finding growth(String what, Function<Random, Moments> system) {
        Tally few = tally(FEW, system);
        Tally many = tally(10 * FEW, system);
        double[] ratios = new double[ROUNDS];
        Arrays.setAll(ratios, round -> seconds(many) / seconds(few));
        Arrays.sort(ratios);
        return Finding.atMost("time for 100,000 systems over 10,000, " + what, ratios[ROUNDS / 2], 15)
                .from(Figures.time(1e9 * seconds(many)) + " for 100,000");
    }

    private static Tally tally(int systems, Function<Random, Moments> system) {
        Random random = new Random(1);
        Tally tally = new Tally(systems);
        IntStream.range(0, systems).forEach(index -> tally.start(index, system.apply(random)));
        return tally;
    }

    private static double seconds(Tally tally) {
        long start = System.nanoTime();
        if (SubsetScreen.retained(tally, 0.05).isEmpty()) {
            throw new IllegalStateException("a screen keeps the best");
        }
        return (System.nanoTime() - start) / 1e9;
    }
}
