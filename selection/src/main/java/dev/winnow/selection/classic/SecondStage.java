package dev.winnow.selection.classic;

import dev.winnow.selection.problem.Problem;

/** The sample size that Bechhofer's and Rinott's procedures share. */
final class SecondStage {
    private SecondStage() {}

    /** The ceiling of (h S / delta)^2. */
    static double total(double h, double variance, Problem problem) {
        double scale = h / problem.delta();
        return variance == 0 ? 0 : Math.ceil(scale * scale * variance);
    }
}
