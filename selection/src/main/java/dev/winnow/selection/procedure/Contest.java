package dev.winnow.selection.procedure;

import dev.winnow.selection.Forecast;
import dev.winnow.selection.Preview;
import dev.winnow.selection.Sampling;

/**
 * When a system that trails will leave its triangular region against one rival, as far as the data in hand can tell.
 * Where both paths are in hand the answer is read off them; beyond, each goes on as a random walk of uncertain drift.
 */
final class Contest implements Forecast {
    /** A long path is checked at this many points only. */
    private static final int CHECKS = 48;

    private final Preview preview;
    private final int trailer;
    private final int rival;
    private final double intercept;
    private final double slope;
    private final int closing;
    private final int bothInHand;
    /** Zero if the paths in hand show no exit. */
    private final int seenExit;

    Contest(Triangle triangle, Sampling sampling, int trailer, int rival) {
        this.preview = sampling.preview();
        this.trailer = trailer;
        this.rival = rival;
        intercept = triangle.intercept(trailer, rival);
        slope = triangle.slope();
        closing = (int) Math.ceil(intercept / slope);
        bothInHand = Math.min(preview.count(trailer), preview.count(rival));
        seenExit = findExit(Math.min(sampling.tally().count(trailer), bothInHand));
    }

    @Override
    public double enough(double z) {
        if (seenExit > 0) {
            return seenExit;
        }
        int inside = bothInHand;
        int outside = Math.max(closing, inside);
        while (outside - inside > 1 + inside / 64) {
            int middle = (inside + outside) >>> 1;
            if (excess(middle) > z * Math.sqrt(uncertainty(trailer, middle) + uncertainty(rival, middle))) {
                outside = middle;
            } else {
                inside = middle;
            }
        }
        return outside;
    }

    private int findExit(int from) {
        int stride = 1 + (bothInHand - from) / CHECKS;
        for (int n = from + (bothInHand - from) % stride; n <= bothInHand; n += stride) {
            if (excess(n) > 0) {
                return n;
            }
        }
        return 0;
    }

    /** How far the rival's lead is beyond the region's edge after n observations. */
    private double excess(int n) {
        return preview.sum(rival, n) - preview.sum(trailer, n) - Math.max(0, intercept - slope * n);
    }

    /** The variance of a system's sum of n, given those in hand. */
    private double uncertainty(int system, int n) {
        int inHand = preview.count(system);
        return n <= inHand ? 0 : preview.variance(system) * n * (n - inHand) / inHand;
    }
}
