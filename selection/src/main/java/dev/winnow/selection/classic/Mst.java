package dev.winnow.selection.classic;

import dev.winnow.selection.classic.screening.PairedSample;
import dev.winnow.selection.classic.screening.Triangle;
import dev.winnow.selection.classic.screening.TriangleForecaster;
import dev.winnow.selection.classic.screening.TriangleScreen;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.Procedure;
import dev.winnow.selection.sampling.ProcedureContext;
import dev.winnow.selection.statistics.Tally;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Hong and Nelson's multi-stage procedure with trade-off (2005). In each stage the leader takes n observations, and
 * each other system in turn takes up to n, one at a time, against those that have completed the stage.
 */
public final class Mst implements Procedure {
    private static final int NONE = -1;

    private final ProcedureContext context;
    private final PairedSample firstStage;
    private final Triangle triangle;
    private final TriangleForecaster forecaster;
    private final OptionalDouble givenSwitchCost;
    /** This stage's observations. */
    private final Tally stage;
    /** Z against the leader at the start of the stage. */
    private final double[] opening;

    private final Deque<Integer> waiting = new ArrayDeque<>();
    /** The paper's J. */
    private final List<Integer> completed = new ArrayList<>();

    private double switchCost;
    private int countAtOpening;
    private double stageSize;
    private int challenger = NONE;

    public Mst(ProcedureContext context, Settings settings) {
        Problem problem = context.problem();
        this.context = context;
        firstStage = new PairedSample(problem.systems(), settings.firstStage());
        triangle = Triangle.hongNelson(firstStage, problem, settings.get(Option.BOUND));
        forecaster = new TriangleForecaster(triangle, context.outputs());
        givenSwitchCost = settings.get(Option.SWITCH_COST);
        stage = new Tally(problem.systems());
        opening = new double[problem.systems()];
    }

    @Override
    public void step() {
        if (context.isStarting()) {
            context.visitAll(firstStage.size());
        } else if (countAtOpening == 0) {
            closeFirstStage();
        } else if (challenger != NONE) {
            judgeChallenger();
        } else if (waiting.isEmpty()) {
            openStage();
        } else {
            challenger = waiting.remove();
            context.visit(challenger, 1);
        }
    }

    private void closeFirstStage() {
        int[] all = context.survivors().toArray();
        switchCost = context.fixSwitchCost(givenSwitchCost) / context.problem().average();
        new TriangleScreen(context.tally()).screen(triangle, all, context::eliminate);
        openStage();
        triangle.checkReach(context, context.tally(), context.survivors().toArray());
    }

    private void openStage() {
        if (context.selectSoleSurvivor()) {
            return;
        }
        Tally tally = context.tally();
        int[] ranked = tally.ranked(context.survivors().toArray());
        int leader = ranked[0];
        countAtOpening = tally.count(leader);
        stageSize = 0;
        for (int system : ranked) {
            stage.clear(system);
            opening[system] = tally.lead(system, leader);
            if (system != leader) {
                waiting.add(system);
                stageSize = Math.max(stageSize, stageSize(leader, system));
            }
        }
        completed.clear();
        completed.add(leader);
        context.visit(leader, stageSize);
    }

    private double stageSize(int leader, int rival) {
        double variance = firstStage.variance(leader, rival);
        return new StageSize(triangle.intercept(variance), triangle.slope(), variance, countAtOpening, -opening[rival])
                .atSwitchCost(switchCost);
    }

    private void judgeChallenger() {
        int r = stage.count(challenger);
        boolean beaten = false;
        for (Iterator<Integer> rivals = completed.iterator(); rivals.hasNext(); ) {
            int i = rivals.next();
            double z = opening[i] - opening[challenger] + r * (stage.mean(i) - stage.mean(challenger));
            double w = triangle.halfWidth(i, challenger, (long) countAtOpening + r);
            triangle.show(context, i, challenger, (long) countAtOpening + r, z);
            beaten |= z >= w;
            if (z < -w) {
                rivals.remove();
                context.eliminate(i);
            }
        }
        if (beaten) {
            context.eliminate(challenger);
            challenger = NONE;
        } else if (r == stageSize || completed.isEmpty()) {
            context.stay(challenger, stageSize - r);
            completed.add(challenger);
            challenger = NONE;
        } else {
            context.stay(challenger, 1);
        }
    }

    @Override
    public void observe(int system, int index, double output) {
        firstStage.offer(system, index, output);
        stage.add(system, output);
    }

    @Override
    public Forecast forecast(int system) {
        return forecaster.forecast(system);
    }

    @Override
    public IntStream upcoming() {
        return waiting.stream().mapToInt(Integer::intValue);
    }
}
