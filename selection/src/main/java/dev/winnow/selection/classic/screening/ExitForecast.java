package dev.winnow.selection.classic.screening;

import dev.winnow.selection.sampling.Forecast;

/**
 * When a system that trails will leave its continuation region against one rival. Where both paths are in hand, the
 * answer is read off them.
 */
public final class ExitForecast implements Forecast {
    /** The lead that puts the trailer out after n observations is intercept - slope n, until the contest closes. */
    public record Edge(double intercept, double slope, double closing) {}

    /** A long path is checked at this many points only. */
    private static final int CHECKS = 48;

    private final Path trailer;
    private final Path rival;
    private final Edge edge;
    private final int bothInHand;

    /** Zero if the paths in hand show no exit. */
    private final int seenExit;

    /** The pair is known to be inside its region up to {@code judged}. */
    public ExitForecast(Path trailer, Path rival, Edge edge, int judged) {
        this.trailer = trailer;
        this.rival = rival;
        this.edge = edge;
        bothInHand = Math.min(trailer.known(), rival.known());
        seenExit = findExit(Math.min(judged, bothInHand));
    }

    /** Whether the trailer's exit is in the data in hand. */
    public boolean isSettled() {
        return seenExit > 0;
    }

    /** The count at which the region closes. */
    public int closing() {
        return (int) Math.min(Math.ceil(edge.closing()), Integer.MAX_VALUE / 2.0);
    }

    @Override
    public double enough(double z) {
        if (isSettled()) {
            return seenExit;
        }
        int inside = bothInHand;
        int outside = Math.max(closing(), inside);
        while (outside - inside > 1 + inside / 64) {
            int middle = (inside + outside) >>> 1;
            if (excess(middle) > z * Math.sqrt(trailer.uncertainty(middle) + rival.uncertainty(middle))) {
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
        return rival.sum(n) - trailer.sum(n) - Math.max(0, edge.intercept() - edge.slope() * n);
    }
}
