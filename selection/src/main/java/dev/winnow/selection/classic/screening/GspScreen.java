package dev.winnow.selection.classic.screening;

import dev.winnow.selection.statistics.Order;
import java.util.function.IntToDoubleFunction;

/**
 * One of GSP's screens: i stays if mean_i - mean_j >= -scale (x_i + x_j) / sqrt(y_i + y_j) for every other j.
 *
 * <p>The contenders are the leaves of a binary tree, in order of x. A node has the largest mean, the least x and the
 * largest y below it, which bound the harm that any of those can do, so that nearly all of the tree is skipped.
 */
public final class GspScreen {
    private final IntToDoubleFunction means;
    private final IntToDoubleFunction spreads;
    private final IntToDoubleFunction lastSpreads;
    private final double scale;
    private final int[] leaves;

    // Node n has the children 2n and 2n + 1; the leaves begin at their own number.
    private final double[] mean;
    private final double[] x;
    private final double[] y;

    public GspScreen(
            int[] contenders,
            IntToDoubleFunction means,
            IntToDoubleFunction spreads,
            IntToDoubleFunction lastSpreads,
            double scale) {
        this.means = means;
        this.spreads = spreads;
        this.lastSpreads = lastSpreads;
        this.scale = scale;
        leaves = Order.rising(contenders, spreads);
        mean = new double[2 * leaves.length];
        x = new double[mean.length];
        y = new double[mean.length];
        for (int node = mean.length - 1; node > 0; node--) {
            boolean isLeaf = node >= leaves.length;
            int system = isLeaf ? leaves[node - leaves.length] : 0;
            mean[node] = isLeaf ? means.applyAsDouble(system) : Math.max(mean[2 * node], mean[2 * node + 1]);
            x[node] = isLeaf ? spreads.applyAsDouble(system) : Math.min(x[2 * node], x[2 * node + 1]);
            y[node] = isLeaf ? lastSpreads.applyAsDouble(system) : Math.max(y[2 * node], y[2 * node + 1]);
        }
    }

    /** The most that a system may trail by, given the pair's sums of x and of y. */
    public static double width(double scale, double x, double y) {
        return y == 0 ? 0 : scale * x / Math.sqrt(y);
    }

    public boolean keeps(int system) {
        return !isBeaten(
                system,
                1,
                means.applyAsDouble(system),
                spreads.applyAsDouble(system),
                lastSpreads.applyAsDouble(system));
    }

    private boolean isBeaten(int system, int node, double own, double ownX, double ownY) {
        double width = width(scale, ownX + x[node], ownY + y[node]);
        double lead = own - mean[node];
        boolean ties = lead == 0 && width == 0;
        if (lead >= -width && !ties) {
            return false;
        }
        if (node >= leaves.length) {
            return !ties || leaves[node - leaves.length] < system;
        }
        int first = mean[2 * node] >= mean[2 * node + 1] ? 2 * node : 2 * node + 1;
        return isBeaten(system, first, own, ownX, ownY) || isBeaten(system, first ^ 1, own, ownX, ownY);
    }
}
