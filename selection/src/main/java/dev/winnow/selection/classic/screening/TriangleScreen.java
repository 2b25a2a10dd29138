package dev.winnow.selection.classic.screening;

import dev.winnow.selection.statistics.Tally;
import java.util.function.IntConsumer;

/**
 * Kim and Nelson's screen: among systems with r observations each, i stays if Z_ij >= -W_ij(r) for every j.
 *
 * <p>Checking all pairs in every round would be quadratic. In one round a system's margin can shrink by no more than
 * lambda plus what the round's best observation gained on it, so it is checked again only when its margin may be gone.
 */
public final class TriangleScreen {
    private final Tally tally;

    /** Sums, less an amount that is common to all contenders. */
    private final double[] score;

    /** A lower bound on the least Z_ij + W_ij. */
    private final double[] margin;

    public TriangleScreen(Tally tally) {
        this.tally = tally;
        score = new double[tally.systems()];
        margin = new double[tally.systems()];
    }

    /**
     * Gives those who fail to {@code eliminate}. The contenders have just their first stage, or else are the survivors
     * of one call, with one more observation each.
     */
    public void screen(Triangle triangle, int[] contenders, IntConsumer eliminate) {
        int r = tally.count(contenders[0]);
        shrinkMargins(contenders, triangle.slope());
        for (int i : contenders) {
            // The slope is a cushion against rounding in the bound.
            boolean isSafe = r > triangle.firstStage().size() && margin[i] > triangle.slope();
            if (!isSafe && !survives(triangle, i, contenders, r)) {
                eliminate.accept(i);
            }
        }
    }

    private void shrinkMargins(int[] contenders, double slope) {
        double largestGain = Double.NEGATIVE_INFINITY;
        for (int i : contenders) {
            double gain = tally.lead(i, contenders[0]) - score[i];
            score[i] = tally.lead(i, contenders[0]);
            margin[i] += gain;
            largestGain = Math.max(largestGain, gain);
        }
        for (int i : contenders) {
            margin[i] -= largestGain + slope;
        }
    }

    private boolean survives(Triangle triangle, int i, int[] contenders, int r) {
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
