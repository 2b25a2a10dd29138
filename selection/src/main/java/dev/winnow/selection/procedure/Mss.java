package dev.winnow.selection.procedure;

import dev.winnow.selection.Forecast;
import dev.winnow.selection.Observation;
import dev.winnow.selection.Problem;
import dev.winnow.selection.Procedure;
import dev.winnow.selection.Sampling;
import dev.winnow.selection.statistics.Tally;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Hong and Nelson's minimum-switching procedure (2003, 2005). The leader takes all that it could need in one visit, and
 * the others challenge it in turn, so that no system is visited more than twice.
 */
final class Mss implements Procedure {
    private static final int NONE = -1;

    private final Sampling sampling;
    private final PairedSample firstStage;
    private final int n0;
    private final Triangle triangle;
    private final TriangleForecaster forecaster;
    private final Tally first;
    private final Tally later;
    private final Deque<Integer> waiting = new ArrayDeque<>();
    private int leader = NONE;
    private int challenger = NONE;

    Mss(Sampling sampling, ProcedureSpec spec) {
        Problem problem = sampling.problem();
        this.sampling = sampling;
        n0 = spec.firstStage();
        firstStage = new PairedSample(problem.systems(), n0);
        triangle = Triangle.hongNelson(firstStage, problem, spec.get(Option.BOUND));
        forecaster = new TriangleForecaster(triangle, sampling);
        first = new Tally(problem.systems());
        later = new Tally(problem.systems());
    }

    @Override
    public void step() {
        if (sampling.isStarting()) {
            sampling.visitAll(n0);
        } else if (leader == NONE) {
            screenAndRank();
        } else if (challenger == NONE) {
            callNextChallenger();
        } else {
            judgeChallenger();
        }
    }

    private void screenAndRank() {
        int[] all = sampling.survivors().toArray();
        new TriangleScreen(triangle, first, all.length).screen(all, sampling::eliminate);
        Arrays.stream(first.ranked(sampling.survivors().toArray())).forEach(waiting::add);
        leader = waiting.remove();
        sampling.visit(leader, shortfall(leader));
    }

    private void callNextChallenger() {
        if (!sampling.selectSoleSurvivor()) {
            challenger = waiting.remove();
            sampling.visit(challenger, 1);
        }
    }

    private void judgeChallenger() {
        int r = later.count(challenger);
        double z = first.lead(leader, challenger) + r * (later.mean(leader) - later.mean(challenger));
        double w = triangle.halfWidth(leader, challenger, (long) n0 + r);
        if (z >= w) {
            sampling.eliminate(challenger);
            challenger = NONE;
        } else if (z <= -w) {
            sampling.eliminate(leader);
            leader = challenger;
            challenger = NONE;
            sampling.stay(leader, shortfall(leader));
        } else {
            sampling.stay(challenger, 1);
        }
    }

    /** What a leader lacks of the most that a contest with any waiting system could need. */
    private double shortfall(int system) {
        double most = 0;
        for (int rival : waiting) {
            most = Math.max(most, triangle.closing(system, rival));
        }
        return most - sampling.tally().count(system);
    }

    @Override
    public void observe(Observation observation) {
        firstStage.offer(observation.system(), observation.index(), observation.output());
        (observation.index() < n0 ? first : later).add(observation.system(), observation.output());
    }

    @Override
    public Forecast forecast(int system) {
        return system == leader ? Forecast.exactly(0) : forecaster.forecast(system);
    }
}
