package dev.winnow.selection.classic.screening;

import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.sampling.PairPath;
import dev.winnow.selection.sampling.ProcedureContext;
import dev.winnow.selection.statistics.Constants;
import dev.winnow.selection.statistics.Tally;
import java.util.Arrays;

/** The continuation regions of all pairs: a pair stays undecided while |Z_ij(r)| is within a_ij - lambda r. */
public final class Triangle {
    private final PairVariances firstStage;
    private final double slope;
    /** a_ij / S2_ij. */
    private final double scale;

    private Triangle(PairVariances firstStage, double delta, double slope, double level) {
        int v = firstStage.size() - 1;
        this.firstStage = firstStage;
        this.slope = slope;
        this.scale = v * (StrictMath.pow(level, -2.0 / v) - 1) / (4 * (delta - slope));
    }

    /** Kim and Nelson's, which splits alpha by Bonferroni's inequality. */
    public static Triangle kimNelson(PairVariances firstStage, double delta, double alpha, int systems) {
        return new Triangle(firstStage, delta, delta / 2, 2 * alpha / (systems - 1));
    }

    /** Hong and Nelson's, which needs the systems to be independent. */
    public static Triangle hongNelson(PairVariances firstStage, Problem problem, Bound bound) {
        double level = bound.level * Constants.perComparison(problem.alpha(), problem.systems() - 1);
        return new Triangle(firstStage, problem.delta(), bound.slope * problem.delta(), level);
    }

    PairVariances firstStage() {
        return firstStage;
    }

    /** Lambda. */
    public double slope() {
        return slope;
    }

    /** a_ij. */
    public double intercept(int i, int j) {
        return intercept(firstStage.variance(i, j));
    }

    /** The intercept of a pair whose differences have this variance. */
    public double intercept(double variance) {
        return variance == 0 ? 0 : scale * variance;
    }

    /** Half-width of the continuation region after {@code r} observations; zero once it has closed. */
    public double halfWidth(int i, int j, long r) {
        return Math.max(0, intercept(i, j) - slope * r);
    }

    /** Shows a judgement of i against j to whoever watches that pair. */
    public void show(ProcedureContext context, int i, int j, long r, double lead) {
        context.pairPath()
                .ifPresent(pairPath -> pairPath.note(i, j, new PairPath.Region(intercept(i, j), slope), r, lead));
    }

    public ExitForecast.Edge edge(int i, int j) {
        double intercept = intercept(i, j);
        return new ExitForecast.Edge(intercept, slope, intercept / slope);
    }

    /** The count at which the pair's region has closed, and so the most that the pair can need. */
    public double closing(int i, int j) {
        return Math.ceil(intercept(i, j) / slope);
    }

    /** Tells the user if a survivor's contest with the leader could outlast the count of replications. */
    public void checkReach(ProcedureContext context, Tally tally, int[] survivors) {
        int leader = tally.best(survivors);
        context.mightNeed(
                leader,
                Arrays.stream(survivors)
                        .filter(rival -> rival != leader)
                        .mapToDouble(rival -> closing(leader, rival))
                        .max()
                        .orElse(0));
    }
}
