package dev.winnow.selection.race;

import dev.winnow.selection.decision.Guarantee;
import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.ProcedureContext;
import dev.winnow.selection.statistics.Constants;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An upper and a lower bound for each system. Of the upper bounds only the best system's has to hold, so their level
 * doesn't depend on the number of systems. The lower bounds share their level among all the other systems. The leader
 * is the system with the largest lower bound.
 */
final class SeparateBounds implements Scheme {
    private static final double SHARE_OF_UPPER = 0.8;

    private final ProcedureContext context;
    private final Samples latest;
    private final Width widths;
    private final AlphaSpending upward;
    private final AlphaSpending downward;
    private final SeparateRule rule;
    private final SeparateForecaster forecaster;
    private final double[] upper;
    private final double[] lower;

    /** Each system's sample at the look that has given its least upper bound. */
    private final Samples tightest;

    private int leader;

    /** How many observations had been consumed when the shape was last learnt. */
    private long learntAt;

    SeparateBounds(ProcedureContext context, Samples latest, Width widths, double alpha, Constants constants) {
        this.context = context;
        this.latest = latest;
        this.widths = widths;
        int systems = latest.systems();
        upward = new AlphaSpending(SHARE_OF_UPPER * alpha, latest.looks(), constants);
        downward = new AlphaSpending((1 - SHARE_OF_UPPER) * alpha / (systems - 1), latest.looks(), constants);
        tightest = new Samples(systems, latest.looks());
        upper = new double[systems];
        lower = new double[systems];
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        rule = new SeparateRule(this, latest, context);
        forecaster = new SeparateForecaster(this, rule, latest, context);
    }

    @Override
    public void update(int[] systems) {
        // Learning reads every system, so it waits until there is a new observation for each.
        boolean isDue = learntAt == 0 || context.asked() - learntAt >= upper.length;
        bound(isDue && learn() ? everySystem() : Arrays.stream(systems));
        // The new bounds may show that a system with a wild shape can't be best, which narrows all the others.
        if (isDue && learn()) {
            bound(everySystem());
        }
    }

    @Override
    public int leader() {
        return leader;
    }

    @Override
    public void hold(int system) {
        leader = system;
    }

    @Override
    public double leaderMean() {
        return context.tally().mean(leader);
    }

    @Override
    public double excess(int system) {
        return upper[system] - lower[leader];
    }

    @Override
    public Guarantee.Basis basis() {
        return widths.basis();
    }

    @Override
    public Step next(int[] rivals) {
        return rule.next(rivals);
    }

    @Override
    public Forecast forecast(int system, double tolerance) {
        return forecaster.forecast(system, tolerance);
    }

    double upper(int system) {
        return upper[system];
    }

    double lower(int system) {
        return lower[system];
    }

    /** How far above its mean a sample's upper bound would be at a look. */
    double widthAbove(Sample sample, int look) {
        return widths.above(sample, upward.at(look));
    }

    double widthBelow(Sample sample, int look) {
        return widths.below(sample, downward.at(look));
    }

    private IntStream everySystem() {
        return IntStream.range(0, upper.length);
    }

    private boolean learn() {
        learntAt = context.asked();
        Shape shape = new Shape();
        everySystem().filter(system -> excess(system) >= 0).forEach(system -> shape.add(latest.of(system)));
        return widths.learn(shape);
    }

    private void bound(IntStream systems) {
        systems.forEach(system -> {
            upper[system] = upperBound(system);
            lower[system] = latest.mean(system) - widthBelow(latest.of(system), latest.look(system));
        });
        leader = 0;
        for (int system = 1; system < lower.length; system++) {
            leader = lower[system] > lower[leader] ? system : leader;
        }
    }

    /**
     * A tighter bound from an earlier look still holds, and keeps the gap from jumping about. But it gives way when
     * later data crowd it, since outputs that aren't normal may have made it wrong.
     */
    private double upperBound(int system) {
        Sample sample = latest.of(system);
        int look = latest.look(system);
        double width = widthAbove(sample, look);
        int earlierLook = tightest.look(system);
        if (earlierLook != Looks.NONE && earlierLook < look) {
            double earlier = tightest.mean(system) + widthAbove(tightest.of(system), earlierLook);
            if (earlier < sample.mean() + width) {
                return Math.max(earlier, sample.mean() + width / 2);
            }
        }
        tightest.set(system, look, sample);
        return sample.mean() + width;
    }
}
