package dev.winnow.selection.procedure;

import dev.winnow.selection.statistics.Tally;
import java.util.function.IntConsumer;

/**
 * Kim and Nelson's screen: among systems with r observations each, i stays if Z_ij >= -W_ij(r) for every j.
 *
 * <p>Checking all pairs in every round would be quadratic. In one round a system's margin can shrink by no more than
 * lambda plus what the round's best observation gained on it, so it is checked again only when its margin may be gone.
 */
final class TriangleScreen {
    private final Triangle triangle;
    private final Tally tally;
    /** Sums, less an amount that is common to all systems. */
    private final double[] score;
    /** A lower bound on the least Z_ij + W_ij. */
    private final double[] margin;

    private int lastRound;

    TriangleScreen(Triangle triangle, Tally tally, int systems) {
        this.triangle = triangle;
        this.tally = tally;
        score = new double[systems];
        margin = new double[systems];
    }

    /** Gives those who fail to {@code eliminate}. The contenders must all have been in the call before, if any. */
    void screen(int[] contenders, IntConsumer eliminate) {
        int r = tally.count(contenders[0]);
        shrinkMargins(contenders, r);
        for (int i : contenders) {
            // The slope is a cushion against rounding in the bound.
            if (!(margin[i] > triangle.slope()) && !survives(i, contenders, r)) {
                eliminate.accept(i);
            }
        }
    }

    private void shrinkMargins(int[] contenders, int r) {
        double largestGain = Double.NEGATIVE_INFINITY;
        for (int i : contenders) {
            double gain = tally.lead(i, contenders[0]) - score[i];
            score[i] = tally.lead(i, contenders[0]);
            margin[i] += gain;
            largestGain = Math.max(largestGain, gain);
        }
        for (int i : contenders) {
            margin[i] -= largestGain + triangle.slope() * (r - lastRound);
        }
        lastRound = r;
    }

    private boolean survives(int i, int[] contenders, int r) {
        double least = Double.POSITIVE_INFINITY;
        for (int j : contenders) {
            double z = tally.lead(i, j);
            if (j == i || z >= least) {
                continue;
            }
            double w = triangle.halfWidth(i, j, r);
            if (z < -w || (z == 0 && w == 0 && j < i)) {
                return false;
            }
            least = Math.min(least, z + w);
        }
        margin[i] = least;
        return true;
    }
}
