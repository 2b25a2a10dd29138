package dev.winnow.selection.sampling;

import java.util.List;

/**
 * A guess at how many observations a procedure will have taken from a system in the end. It steers sampling ahead, and
 * so the cost of a run, but never a decision.
 */
@FunctionalInterface
public interface Forecast {
    /** The count that will prove enough with probability Phi(z). */
    double enough(double z);

    static Forecast exactly(double count) {
        return z -> count;
    }

    /** Forecasts the largest of several counts, or 0 if there are none. */
    static Forecast longest(List<Forecast> forecasts) {
        return z -> {
            double longest = 0;
            for (Forecast forecast : forecasts) {
                longest = Math.max(longest, forecast.enough(z));
            }
            return longest;
        };
    }
}
