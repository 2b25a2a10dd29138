package dev.winnow.selection.race;

import dev.winnow.selection.sampling.ProcedureContext;
import dev.winnow.selection.statistics.Ranking;
import dev.winnow.selection.width.Sample;
import dev.winnow.selection.width.Samples;
import java.util.DoubleSummaryStatistics;

/**
 * Which rivals to sample when a budget may end the race. It can't pay for a look at them all, so each step takes only
 * the few that are the most likely to be better than the leader. It doesn't know the budget's size, so a larger budget
 * goes on where a smaller one ends.
 */
final class BudgetRule {
    /** A step adds about this share to the observations. */
    private static final double STEP = 0.01;

    /** A budget is spent more on finding the best than on proving it, so the bar is worth only a share of its price. */
    private static final double SHARE_OF_ALL = 0.2;

    /** Against a single close rival, this share keeps the leader's count near the rival's. */
    private static final double SHARE_OF_DEAREST = 0.7;

    /** Most steps rank the rivals by their mean plus this many standard errors. */
    private static final double HOPE = 2.2;

    /** They add this share of the bound's width if that is more, as it is for rare events. */
    private static final double HOPE_BY_WIDTH = 0.35;

    /** One step in this many ranks them by the bound itself, so that the gap goes on closing. */
    private static final int STEPS_TO_A_BOUND = 3;

    /**
     * A rival goes at least to this count. At fewer, a new look often gives a wider bound than the last, and so a wider
     * gap.
     */
    private static final int FEWEST = 20;

    private final SeparateBounds bounds;
    private final Samples samples;
    private final ProcedureContext context;
    private int steps;

    BudgetRule(SeparateBounds bounds, Samples samples, ProcedureContext context) {
        this.bounds = bounds;
        this.samples = samples;
        this.context = context;
    }

    /** What raising the bar is worth, given what it costs to lower each rival's bound. */
    double worthOfBar(DoubleSummaryStatistics prices) {
        return Math.max(SHARE_OF_DEAREST * prices.getMax(), SHARE_OF_ALL * prices.getSum());
    }

    /** What the leaders of one step may cost. */
    double allowanceForLeaders() {
        return STEP / 2 * context.asked();
    }

    void addRivals(Step step, int[] rivals) {
        Ranking ranking = new Ranking(rivals, ++steps % STEPS_TO_A_BOUND == 0 ? bounds::upper : this::hope);
        while (step.cost() < STEP * context.asked() && ranking.hasNext()) {
            int rival = ranking.next();
            step.add(rival, Math.max(samples.look(rival) + 1, samples.looks().within(FEWEST)));
        }
    }

    /** A milder upper bound, which finds the best sooner than the real one does. */
    private double hope(int system) {
        Sample sample = samples.of(system);
        double width = bounds.upper(system) - sample.mean();
        return sample.mean() + Math.max(HOPE * sample.standardError(), HOPE_BY_WIDTH * width);
    }
}
