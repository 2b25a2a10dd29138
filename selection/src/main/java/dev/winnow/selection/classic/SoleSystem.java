package dev.winnow.selection.classic;

import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.Procedure;
import dev.winnow.selection.sampling.ProcedureContext;

/** Any procedure, when there is nothing to choose: the first stage still gives a mean to report. */
public record SoleSystem(ProcedureContext context, int firstStage) implements Procedure {
    @Override
    public void step() {
        if (context.isStarting()) {
            // A summary can't be consumed in part.
            context.visitAll(Math.max(firstStage, context.tally().count(0)));
        } else {
            context.select(0);
        }
    }

    @Override
    public Forecast forecast(int system) {
        return Forecast.exactly(firstStage);
    }
}
