package dev.winnow.selection.sampling;

import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.statistics.Tally;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * Warns, once, if observations are so skewed that a guarantee for normal ones may not hold. Ten observations say little
 * about skewness, so the evidence of all systems is pooled.
 */
final class SkewCheck {
    /**
     * A sample of ten shows about this much when the true skewness is between 2 and 3, where guarantees begin to fail.
     */
    private static final double STRONG = 1;

    // In standard errors under normality. The bar is higher for one system, which is the worst of many.
    private static final double SURE_OF_ALL = 3.5;
    private static final double SURE_OF_ONE = 8;

    private static final int SUGGESTED_AVERAGE = 10;

    private final Problem problem;
    private final Tally tally;
    private final Consumer<String> warn;
    private boolean warned;

    SkewCheck(Problem problem, Tally tally, Consumer<String> warn) {
        this.problem = problem;
        this.tally = tally;
        this.warn = warn;
    }

    void run() {
        double sum = 0;
        double weight = 0;
        double heaviest = 0;
        int worst = -1;
        double worstScore = SURE_OF_ONE;
        for (int system = 0; system < problem.systems(); system++) {
            double skewness = tally.skewness(system);
            if (Double.isFinite(skewness)) {
                double precision = precision(tally.count(system));
                sum += precision * skewness;
                weight += precision;
                heaviest = Math.max(heaviest, precision);
                if (Math.abs(skewness) > 2 * STRONG && Math.abs(skewness) * Math.sqrt(precision) > worstScore) {
                    worst = system;
                    worstScore = Math.abs(skewness) * Math.sqrt(precision);
                }
            }
        }
        // With common random numbers, the systems may all tell of the same draws.
        double evidence = problem.streams() == Problem.Streams.COMMON ? heaviest : weight;
        if (Math.abs(sum / weight) > Math.max(STRONG, SURE_OF_ALL / Math.sqrt(evidence))) {
            report("The observations", sum / weight);
        } else if (worst >= 0) {
            report("The observations of '" + problem.names().get(worst) + "'", tally.skewness(worst));
        }
    }

    /** One over the variance of the sample skewness of n normal values. */
    private static double precision(double n) {
        return (n - 2) * (n + 1) * (n + 3) / (6 * n * (n - 1));
    }

    private void report(String subject, double skewness) {
        if (!warned) {
            warned = true;
            warn.accept(String.format(
                    Locale.ROOT,
                    "%s are strongly skewed (sample skewness %.1f), so the selection may be wrong more often than"
                            + " promised. Use the default procedure, race, or put 'average: %d' under 'model'"
                            + " to bring them nearer to normal.",
                    subject,
                    problem.goal().orient(skewness),
                    SUGGESTED_AVERAGE * (long) problem.average()));
        }
    }
}
