package dev.winnow.tools.evaluate;

import static java.util.Objects.requireNonNull;

import java.util.Map;

/**
 * The means of many repeats.
 *
 * @param estimates without the rates, if the true means aren't known
 */
public record Evaluation(int repeats, Map<Measure, Estimate> estimates) {
    /** A mean over the repeats. */
    public record Estimate(double mean, double standardError) {}

    public Estimate of(Measure measure) {
        return requireNonNull(estimates.get(measure));
    }
}
