package dev.winnow.selection.width;

import dev.winnow.selection.statistics.Tally;

/**
 * What a bound needs to know of some values.
 *
 * @param variance with divisor n - 1
 * @param reach K, the third central moment over the second. It says how fast the variance grows with the mean: 0 for
 *     normal values, 1 - 2p for values of 0 or 1, and twice the mean for exponential ones.
 */
public record Sample(int count, double mean, double variance, double reach) {
    public static Sample of(Tally tally, int system) {
        return of(tally.count(system), tally.mean(system), tally.variance(system), tally.centralCubes(system));
    }

    public static Sample of(int count, double mean, double variance, double centralCubes) {
        double reach = count > 2 && variance > 0 ? centralCubes / (count - 2) * count / (variance * (count - 1)) : 0;
        return new Sample(count, mean, variance, reach);
    }

    /** Of the same values with their signs changed. */
    public Sample negated() {
        return new Sample(count, 0 - mean, variance, 0 - reach);
    }

    /**
     * A small sample can hide its skew. This allows for a skewness of 1.6 up to 20 observations, 1 at 50, and less from
     * there on.
     */
    public double hiddenReach() {
        return Math.sqrt(variance * 50 / Math.max(20, count));
    }

    /** As if it hid that much skew. */
    public Sample suspect() {
        return new Sample(count, mean, variance, Math.max(reach, hiddenReach()));
    }

    /** Keeps the mean and shape, as if they came from another number of values. */
    public Sample withCount(double other) {
        return new Sample((int) other, mean, variance, reach);
    }

    public double standardError() {
        return Math.sqrt(variance / count);
    }

    /**
     * Takes some standard errors off the mean. The largest of many means is partly luck, and most so in a small sample.
     */
    public double discounted(double standardErrors) {
        return mean - standardErrors * standardError();
    }

    /** The variance of how far the mean will move as the sample grows to {@code total} values. */
    public double drift(double total) {
        return variance * Math.max(0, 1.0 / count - 1 / total);
    }

    public boolean hasVaried() {
        return variance > 0;
    }

    /** The sum of the squared deviations from the mean. */
    public double squares() {
        return variance * (count - 1);
    }
}
