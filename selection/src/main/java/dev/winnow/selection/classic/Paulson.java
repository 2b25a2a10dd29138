package dev.winnow.selection.classic;

import dev.winnow.selection.classic.screening.ExitForecast;
import dev.winnow.selection.classic.screening.Path;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.Preview;
import dev.winnow.selection.sampling.Procedure;
import dev.winnow.selection.sampling.ProcedureContext;
import dev.winnow.selection.sampling.Unseen;
import dev.winnow.selection.statistics.Tally;

/**
 * Paulson's procedure, in the good-selection form of Zhong, Liu, Luo and Hong. Each system has an allowance of its own,
 * so one bar serves for all, and a round takes time in proportion to the survivors.
 */
public final class Paulson implements Procedure {
    private final ProcedureContext context;
    private final Tally tally;
    private final int n0;
    private final double halfDelta;

    /** w_i / S2_i. */
    private final double scale;

    /** The paper's w_i. */
    private final double[] allowance;

    /** The most rounds that the survivors can need; zero before the first. */
    private double lastRound;

    public Paulson(ProcedureContext context, Settings settings) {
        Problem problem = context.problem();
        this.context = context;
        tally = context.tally();
        n0 = settings.firstStage();
        halfDelta = problem.delta() / 2;
        int v = n0 - 1;
        scale = v * (StrictMath.pow(problem.alpha() / (problem.systems() - 1), -2.0 / v) - 1) / (2 * problem.delta());
        allowance = new double[problem.systems()];
    }

    @Override
    public void step() {
        if (context.isStarting()) {
            context.visitAll(n0);
            return;
        }
        int[] contenders = context.survivors().toArray();
        int r = tally.count(contenders[0]);
        double bar = Double.NEGATIVE_INFINITY;
        for (int j : contenders) {
            context.requireFinite(j, allowance[j]);
            bar = Math.max(bar, tally.lead(j, contenders[0]) - allowance[j]);
        }
        double largest = 0;
        double second = 0;
        for (int i : contenders) {
            if (tally.lead(i, contenders[0]) + allowance[i] < bar - r * halfDelta) {
                context.eliminate(i);
            } else {
                second = Math.max(second, Math.min(largest, allowance[i]));
                largest = Math.max(largest, allowance[i]);
            }
        }
        if (context.survivors().count() == 1 || r * halfDelta > largest + second) {
            context.selectLargestMean(tally);
        } else {
            lastRound = (largest + second) / halfDelta;
            context.mightNeed(context.survivors().after(-1), lastRound);
            context.visitAll(1);
        }
    }

    @Override
    public void observe(int system, int index, double output) {
        if (index == n0 - 1) {
            allowance[system] = tally.variance(system) == 0 ? 0 : scale * tally.variance(system);
        }
    }

    @Override
    public Forecast forecast(int system) {
        Preview preview = context.outputs().preview();
        int[] leaders = preview.leaders();
        if (tally.count(system) < n0 || leaders.length < 2) {
            return Forecast.exactly(0);
        }
        // The leader lasts as long as the runner-up.
        int trailer = system == leaders[0] ? leaders[1] : system;
        int rival = leaders[0];
        for (int leader : leaders) {
            // A rival with a small allowance may put it out sooner.
            if (leader != trailer && threat(leader, trailer) > threat(rival, trailer)) {
                rival = leader;
            }
        }
        double width = allowance[trailer] + allowance[rival];
        Forecast contest = new ExitForecast(
                new Path.Walk(preview, trailer),
                new Path.Walk(preview, rival),
                new ExitForecast.Edge(width, -halfDelta, lastRound > 0 ? lastRound : width / halfDelta),
                tally.count(trailer));
        return Unseen.mayOutdo(contest, context.outputs(), n0);
    }

    /** One over the count at which the rival would put the system out, if their means stayed as they are. */
    private double threat(int rival, int system) {
        Preview preview = context.outputs().preview();
        return tally.count(rival) < n0
                ? Double.NEGATIVE_INFINITY
                : (preview.mean(rival) - preview.mean(system) - halfDelta) / (allowance[rival] + allowance[system]);
    }
}
