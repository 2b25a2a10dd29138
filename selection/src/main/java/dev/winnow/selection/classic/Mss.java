package dev.winnow.selection.classic;

import dev.winnow.selection.classic.screening.ExitForecast;
import dev.winnow.selection.classic.screening.PairedSample;
import dev.winnow.selection.classic.screening.Path;
import dev.winnow.selection.classic.screening.Triangle;
import dev.winnow.selection.classic.screening.TriangleForecaster;
import dev.winnow.selection.classic.screening.TriangleScreen;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.Procedure;
import dev.winnow.selection.sampling.ProcedureContext;
import dev.winnow.selection.statistics.Tally;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;

/**
 * Hong and Nelson's minimum-switching procedure (2003, 2005). The leader takes all that it could need in one visit, and
 * the others challenge it in turn, so that no system is visited more than twice.
 */
public final class Mss implements Procedure {
    private static final int NONE = -1;

    private final ProcedureContext context;
    private final PairedSample firstStage;
    private final int n0;
    private final Triangle triangle;
    private final TriangleForecaster forecaster;
    private final Tally first;
    private final Tally later;
    private final Deque<Integer> waiting = new ArrayDeque<>();
    private int leader = NONE;
    private int challenger = NONE;

    public Mss(ProcedureContext context, Settings settings) {
        Problem problem = context.problem();
        this.context = context;
        n0 = settings.firstStage();
        firstStage = new PairedSample(problem.systems(), n0);
        triangle = Triangle.hongNelson(firstStage, problem, settings.get(Option.BOUND));
        forecaster = new TriangleForecaster(triangle, context.outputs());
        first = new Tally(problem.systems());
        later = new Tally(problem.systems());
    }

    @Override
    public void step() {
        if (context.isStarting()) {
            context.visitAll(n0);
        } else if (leader == NONE) {
            screenAndRank();
        } else if (challenger == NONE) {
            callNextChallenger();
        } else {
            judgeChallenger();
        }
    }

    private void screenAndRank() {
        int[] all = context.survivors().toArray();
        new TriangleScreen(first).screen(triangle, all, context::eliminate);
        Arrays.stream(first.ranked(context.survivors().toArray())).forEach(waiting::add);
        leader = waiting.remove();
        context.visit(leader, shortfall(leader));
    }

    private void callNextChallenger() {
        if (!context.selectSoleSurvivor()) {
            challenger = waiting.remove();
            context.visit(challenger, 1);
        }
    }

    private void judgeChallenger() {
        int r = later.count(challenger);
        double z = first.lead(leader, challenger) + r * (later.mean(leader) - later.mean(challenger));
        double w = triangle.halfWidth(leader, challenger, (long) n0 + r);
        triangle.show(context, leader, challenger, (long) n0 + r, z);
        if (z >= w) {
            context.eliminate(challenger);
            challenger = NONE;
        } else if (z <= -w) {
            context.eliminate(leader);
            leader = challenger;
            challenger = NONE;
            context.stay(leader, shortfall(leader));
        } else {
            context.stay(challenger, 1);
        }
    }

    /** What a leader lacks of the most that a contest with any waiting system could need. */
    private double shortfall(int system) {
        return longestContest(system) - context.tally().count(system);
    }

    private double longestContest(int system) {
        double most = 0;
        for (int rival : waiting) {
            most = Math.max(most, triangle.closing(system, rival));
        }
        return most;
    }

    @Override
    public void observe(int system, int index, double output) {
        firstStage.offer(system, index, output);
        (index < n0 ? first : later).add(system, output);
    }

    @Override
    public Forecast forecast(int system) {
        if (leader == NONE) {
            return forecaster.forecast(system);
        }
        if (system == leader) {
            return Forecast.exactly(0);
        }
        Path own = new Path.Walk(context.outputs().preview(), system);
        Path line = leadersLine();
        ExitForecast.Edge edge = triangle.edge(leader, system);
        int judged = context.tally().count(system);
        ExitForecast loss = new ExitForecast(own, line, edge, judged);
        ExitForecast win = new ExitForecast(line, own, edge, judged);
        return z -> {
            double lost = loss.enough(z);
            double won = win.enough(-z);
            // A challenger that wins goes on as the leader, to about the longest of its contests.
            return lost <= won || loss.isSettled() ? lost : win.isSettled() ? longestContest(system) : loss.closing();
        };
    }

    private Path leadersLine() {
        int taken = later.count(leader);
        boolean isComplete = challenger != NONE;
        return new Path.Line(
                n0,
                first.sum(leader),
                taken > 0 ? later.mean(leader) : first.mean(leader),
                isComplete ? 0 : context.tally().variance(leader) / Math.max(taken, n0));
    }

    @Override
    public IntStream upcoming() {
        return waiting.stream().mapToInt(Integer::intValue);
    }
}
