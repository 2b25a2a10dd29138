package dev.winnow.selection.classic;

import dev.winnow.selection.decision.Guarantee;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.Procedure;
import dev.winnow.selection.sampling.ProcedureContext;
import java.util.Arrays;

/** Nelson, Swann, Goldsman and Song (2001): screen on the first stage, and give the survivors Rinott's second. */
public final class Nsgs implements Procedure {
    private final ProcedureContext context;
    private final FirstStage firstStage;
    private final double halfAlpha;
    private final double shrink;
    private final double h;
    private boolean screened;

    public Nsgs(ProcedureContext context, Settings settings) {
        this.context = context;
        firstStage = new FirstStage(context, settings);
        halfAlpha = context.problem().alpha() / 2;
        shrink = settings.get(Option.SHRINK) ? context.problem().delta() : 0;
        h = firstStage.h(halfAlpha);
    }

    /** A screen that is narrower by delta keeps the best only if it leads by delta. */
    public static Guarantee guarantee(Settings settings, Problem problem) {
        return problem.promise(
                settings.get(Option.SHRINK) ? Guarantee.Kind.CORRECT_SELECTION : Guarantee.Kind.GOOD_SELECTION);
    }

    @Override
    public void step() {
        if (context.isStarting()) {
            firstStage.ask();
        } else if (screened) {
            context.selectLargestMean(context.tally());
        } else {
            screened = true;
            firstStage.eliminateByScreen(halfAlpha, shrink);
            if (!context.selectSoleSurvivor()) {
                Arrays.stream(context.survivors().toArray()).forEach(system -> firstStage.askSecondStage(system, h));
            }
        }
    }

    @Override
    public void observe(int system, int index, double output) {
        firstStage.observe(system, index, output);
    }

    @Override
    public Forecast forecast(int system) {
        double total = firstStage.total(system, h);
        return screened ? Forecast.exactly(total) : firstStage.ifItPasses(system, total);
    }
}
