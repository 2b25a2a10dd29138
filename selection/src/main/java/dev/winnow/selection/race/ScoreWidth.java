package dev.winnow.selection.race;

import dev.winnow.selection.decision.Guarantee;

/**
 * Wilson's score bound, carried over to any output. If the variance grows by R for each unit that the mean moves, then
 *
 * <pre>
 * h = z^2 R / (2 n)        width = h + sqrt(h^2 + t^2 S2 / n)
 * </pre>
 *
 * <p>The width is never less than Student's, so the bound is a theorem for normal outputs. For other shapes it is only
 * measured, and it can't allow for an event that no system has shown.
 */
final class ScoreWidth implements Width {
    /** While no system has varied, there are no bounds until the systems have about this many observations in all. */
    private static final int PATIENCE = 1000;

    /** Once some have varied, one that hasn't needs no more than this. */
    private static final int MOST_PATIENCE = 60;

    /** A pooled figure is kept until it is out by this factor, since a change means bounding every system anew. */
    private static final double SLACK = 1.1;

    /** Differences whose variance is below this share of the outputs' differ by rounding alone. */
    private static final double ROUNDING = 1e-10;

    /** Pooled values of R, with the standard deviation and the spread of the means. */
    private record Pool(double upward, double downward, double jump, double deviation, double spread) {
        boolean isNear(Pool other) {
            return near(upward, other.upward)
                    && near(downward, other.downward)
                    && near(jump, other.jump)
                    && near(deviation, other.deviation)
                    && near(surprise(), other.surprise());
        }

        /** The largest departure from a run of equal outputs that anything seen so far suggests. */
        double surprise() {
            return Math.max(Math.max(upward, downward), Math.max(2 * deviation, spread));
        }

        private static boolean near(double one, double other) {
            return one <= SLACK * other && other <= SLACK * one;
        }
    }

    private final int systems;
    private Pool pool = new Pool(0, 0, 0, 0, 0);

    ScoreWidth(int systems) {
        this.systems = systems;
    }

    @Override
    public double above(Sample sample, Level level) {
        return width(sample, Math.max(upwardReach(sample), hiddenReach(sample)), level);
    }

    @Override
    public double below(Sample sample, Level level) {
        return width(sample, Math.max(downwardReach(sample), hiddenReach(sample)), level);
    }

    @Override
    public double above(Sample differences, Sample first, Sample second, Level level) {

        double reach = Math.max(
                Math.max(upwardReach(first), downwardReach(second)), Math.max(differences.reach(), pool.jump()));
        double variance = Math.max(first.variance(), second.variance());
        if (differences.variance() <= ROUNDING * variance) {
            // The two have moved in step so far. When they part, it may be by as much as either varies.
            reach = Math.max(reach, 2 * Math.sqrt(variance));
        }
        return width(differences, reach, level);
    }

    @Override
    public boolean learn(Shape shape) {
        // What systems that are now behind have shown of the outputs still holds, if the rest have shown nothing.
        Pool fresh = shape.hasVaried()
                ? new Pool(shape.upwardReach(), shape.downwardReach(), shape.jump(), shape.deviation(), shape.spread())
                : new Pool(pool.upward(), pool.downward(), pool.jump(), pool.deviation(), shape.spread());
        if (shape.systems() < 2 || fresh.isNear(pool)) {
            return false;
        }
        pool = fresh;
        return true;
    }

    @Override
    public Guarantee.Basis basis() {
        return Guarantee.Basis.WIDENED;
    }

    private double upwardReach(Sample sample) {
        return sample.hasVaried() ? Math.max(sample.reach(), pool.upward()) : reachOfConstant(sample);
    }

    private double downwardReach(Sample sample) {
        return sample.hasVaried() ? Math.max(-sample.reach(), pool.downward()) : reachOfConstant(sample);
    }

    /** Equal outputs so far are little evidence: the next may differ by as much as anything has. */
    private double reachOfConstant(Sample sample) {
        int patience = pool.deviation() > 0 ? Math.min(MOST_PATIENCE, PATIENCE / systems) : PATIENCE / systems;
        if (sample.count() < patience) {
            return Double.POSITIVE_INFINITY;
        }
        return pool.surprise() > 0 ? pool.surprise() : Math.max(1, Math.abs(sample.mean()));
    }

    /**
     * A small sample can hide its skew. This allows for a skewness of 1.6 up to 20 observations, 1 at 50, and less from
     * there on. A difference needs no such allowance, since its level is far lower.
     */
    private static double hiddenReach(Sample sample) {
        return Math.sqrt(sample.variance() * 50 / Math.max(20, sample.count()));
    }

    private static double width(Sample sample, double reach, Level level) {
        double h = level.z() * level.z() * reach / (2.0 * sample.count());
        return h + Math.sqrt(h * h + level.t() * level.t() * sample.variance() / sample.count());
    }
}
