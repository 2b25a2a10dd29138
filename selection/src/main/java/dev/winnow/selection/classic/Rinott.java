package dev.winnow.selection.classic;

import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.Procedure;
import dev.winnow.selection.sampling.ProcedureContext;

/** Rinott (1978): a first stage for the variances, a second sized by them, and the largest mean wins. */
public final class Rinott implements Procedure {
    private final ProcedureContext context;
    private final FirstStage firstStage;
    private final double h;
    private boolean inSecondStage;

    public Rinott(ProcedureContext context, Settings settings) {
        this.context = context;
        firstStage = new FirstStage(context, settings);
        h = firstStage.h(context.problem().alpha());
    }

    @Override
    public void step() {
        if (context.isStarting()) {
            firstStage.ask();
        } else if (inSecondStage) {
            context.selectLargestMean(context.tally());
        } else {
            inSecondStage = true;
            for (int system : context.survivors().toArray()) {
                firstStage.askSecondStage(system, h);
            }
        }
    }

    @Override
    public void observe(int system, int index, double output) {
        firstStage.observe(system, index, output);
    }

    @Override
    public Forecast forecast(int system) {
        return Forecast.exactly(firstStage.total(system, h));
    }
}
