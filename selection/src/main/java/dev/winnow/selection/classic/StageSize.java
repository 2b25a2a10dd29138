package dev.winnow.selection.classic;

import dev.winnow.selection.statistics.Normal;

/**
 * How many observations a pair should take before the next switch, by Hong and Nelson's (2005) balance of the cost of
 * switching against that of sampling past the pair's exit from its region.
 *
 * @param intercept a
 * @param slope lambda
 * @param variance S2_ij
 * @param count N, the observations that each has so far
 * @param lead Z(N)
 */
record StageSize(double intercept, double slope, double variance, int count, double lead) {
    private static final int STEPS = 50;

    double atSwitchCost(double switchCost) {
        double horizon = intercept / slope - count;
        if (horizon <= 1) {
            return 1;
        }
        double step = Math.max(horizon / STEPS, 1);
        double checks = 0;
        for (int i = 1; i * step < horizon; i++) {
            checks += checkingRate(i * step, switchCost) * step;
            if (checks >= 1) {
                return Math.ceil(i * step);
            }
        }
        return Math.ceil(horizon);
    }

    /** The best rate of looks at the pair, {@code t} observations from now. */
    private double checkingRate(double t, double switchCost) {
        double sd = Math.sqrt(t * variance);
        double mean = lead + t * lead / count;
        double edge = intercept - slope * (count + t);
        double up = (edge - mean) / sd;
        double down = (-edge - mean) / sd;
        double g = intercept - slope * (count - t);
        double y = (count - t) * lead / count;
        // The paper prints this with the sign of y reversed; this is the derivative of its own F.
        double exitDensity = (Normal.density(up) * (g - y) + Normal.density(down) * (g + y)) / (2 * t * sd);
        double divisor = 2 * switchCost * (Normal.below(up) - Normal.below(down));
        return divisor == 0 ? Double.POSITIVE_INFINITY : Math.sqrt(Math.max(exitDensity, 0) / divisor);
    }
}
