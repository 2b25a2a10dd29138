package dev.winnow.selection.classic;

import dev.winnow.selection.classic.screening.GspScreen;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.Preview;
import dev.winnow.selection.sampling.Procedure;
import dev.winnow.selection.sampling.ProcedureContext;
import dev.winnow.selection.statistics.Tally;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Ni, Ciocan, Henderson and Hunter's (2017) good selection procedure: a few rounds of batches, each with a screen, and
 * then Rinott's second stage for those that are left.
 */
public final class Gsp implements Procedure {
    private final ProcedureContext context;
    private final Tally tally;
    private final int n0;
    private final int batch;
    private final int rounds;
    private final double h;

    /** Eta times the square root of n0 - 1. */
    private final double scale;

    private final double[] variance;

    /** The paper's b_i. */
    private final double[] batches;

    private int round = -1;

    public Gsp(ProcedureContext context, Settings settings) {
        Problem problem = context.problem();
        this.context = context;
        tally = context.tally();
        n0 = settings.firstStage();
        batch = settings.get(Option.BATCH);
        rounds = settings.get(Option.ROUNDS);
        h = settings.constants().rinott(problem.systems(), problem.alpha() / 2, n0);
        scale = settings.constants().eta(problem.systems(), problem.alpha() / 2, n0) * Math.sqrt(n0 - 1);
        variance = new double[problem.systems()];
        batches = new double[problem.systems()];
    }

    @Override
    public void step() {
        if (context.isStarting()) {
            context.visitAll(n0);
            return;
        }
        if (++round > rounds) {
            context.selectLargestMean(tally);
            return;
        }
        if (round == 0) {
            sizeBatches();
        }
        screen();
        if (!context.selectSoleSurvivor()) {
            for (int system : context.survivors().toArray()) {
                context.visit(system, round < rounds ? batches[system] : total(system) - tally.count(system));
            }
        }
    }

    private void sizeBatches() {
        Arrays.setAll(variance, tally::variance);
        IntStream.range(0, variance.length).forEach(system -> context.requireFinite(system, variance[system]));
        double mean = Arrays.stream(variance).map(Math::sqrt).average().orElseThrow();
        Arrays.setAll(batches, system -> mean == 0 ? batch : Math.ceil(batch * Math.sqrt(variance[system]) / mean));
    }

    private void screen() {
        int[] contenders = context.survivors().toArray();
        GspScreen screen = new GspScreen(
                contenders, tally::mean, system -> spread(system, round), system -> spread(system, rounds), scale);
        for (int system : contenders) {
            if (!screen.keeps(system)) {
                context.eliminate(system);
            }
        }
    }

    private double count(int system, int r) {
        return n0 + r * batches[system];
    }

    /** The paper's x_i in a round; in the last it is y_i. */
    private double spread(int system, int r) {
        return variance[system] / count(system, r);
    }

    private double total(int system) {
        return Math.max(count(system, rounds), SecondStage.total(h, variance[system], context.problem()));
    }

    @Override
    public Forecast forecast(int system) {
        Preview preview = context.outputs().preview();
        int[] leaders = preview.leaders();
        if (round < 0 || round >= rounds || leaders.length < 2) {
            return Forecast.exactly(0);
        }
        // The leader lasts as long as the runner-up.
        int trailer = system == leaders[0] ? leaders[1] : system;
        int rival = leaders[0];
        double gap = preview.mean(rival) - preview.mean(trailer);
        double error = Math.sqrt(variance[rival] / preview.count(rival) + variance[trailer] / preview.count(trailer));
        double last = spread(trailer, rounds) + spread(rival, rounds);
        return z -> {
            for (int r = round + 1; r <= rounds; r++) {
                if (gap - GspScreen.width(scale, spread(trailer, r) + spread(rival, r), last) > z * error) {
                    return count(system, r);
                }
            }
            return total(system);
        };
    }
}
