package dev.winnow.selection.classic;

import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.Procedure;
import dev.winnow.selection.sampling.ProcedureContext;
import dev.winnow.selection.statistics.Constants;
import dev.winnow.selection.statistics.Tally;
import java.util.Arrays;

/**
 * Boesel, Nelson and Kim's (2003) screen, restart and select. The survivors of a screen go through Rinott's procedure
 * on new data, so its constant is for their number and not for all systems.
 */
public final class Restart implements Procedure {
    /** Rinott's constant has all but stopped falling by here. */
    private static final int LARGEST_RESTART = 1 << 20;

    private final ProcedureContext context;
    private final Settings settings;
    private final FirstStage firstStage;
    private final Tally fresh;
    private final double[] freshTotal;

    /** The level of the screen, and of the restart too. Their chances of success multiply. */
    private final double alpha;

    /** The paper's n_r; zero before the screen. */
    private int restartSize;

    private double h;
    private boolean inSecondStage;

    public Restart(ProcedureContext context, Settings settings) {
        this.context = context;
        this.settings = settings;
        firstStage = new FirstStage(context, settings);
        fresh = new Tally(context.problem().systems());
        freshTotal = new double[fresh.systems()];
        alpha = Constants.perComparison(context.problem().alpha(), 2);
    }

    @Override
    public void step() {
        if (context.isStarting()) {
            firstStage.ask();
        } else if (restartSize == 0) {
            screenAndRestart();
        } else if (inSecondStage) {
            context.selectLargestMean(fresh);
        } else {
            inSecondStage = true;
            for (int system : context.survivors().toArray()) {
                context.visit(system, freshTotal[system] - restartSize);
            }
        }
    }

    private void screenAndRestart() {
        firstStage.eliminateByScreen(alpha, 0);
        if (context.selectSoleSurvivor()) {
            return;
        }
        for (int system : context.survivors().toArray()) {
            // Or else hours would go into a new first stage, before its second is refused.
            context.mightNeed(system, firstStage.total(system, h(LARGEST_RESTART)));
        }
        restartSize = settings.get(Option.ADJUST) ? cheapestRestart() : firstStage.smallest();
        h = h(restartSize);
        context.visitAll(restartSize);
    }

    /** The expected cost is convex in n_r, so this looks for where it stops falling. */
    private int cheapestRestart() {
        int falling = 1;
        int rising = 2;
        while (rising < LARGEST_RESTART && fallsAfter(rising)) {
            falling = rising;
            rising *= 2;
        }
        while (rising - falling > 1) {
            int middle = (falling + rising) / 2;
            if (fallsAfter(middle)) {
                falling = middle;
            } else {
                rising = middle;
            }
        }
        return rising;
    }

    private boolean fallsAfter(int size) {
        return expectedCost(size + 1) < expectedCost(size);
    }

    private double expectedCost(int size) {
        double scale = h(size) / context.problem().delta();
        return Arrays.stream(context.survivors().toArray())
                .mapToDouble(system ->
                        Math.max(size, scale * scale * firstStage.tally().variance(system)))
                .sum();
    }

    private double h(int size) {
        return settings.constants().rinott(context.survivors().count(), alpha, size);
    }

    @Override
    public void observe(int system, int index, double output) {
        firstStage.observe(system, index, output);
        if (index >= firstStage.size(system)) {
            fresh.add(system, output);
            if (fresh.count(system) == restartSize) {
                freshTotal[system] = SecondStage.total(h, fresh.variance(system), context.problem());
            }
        }
    }

    @Override
    public Forecast forecast(int system) {
        return Forecast.exactly(firstStage.size(system) + freshTotal[system]);
    }
}
