package dev.winnow.selection.classic;

import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.Procedure;
import dev.winnow.selection.sampling.Sampling;

/** Any procedure, when there is nothing to choose: the first stage still gives a mean to report. */
public record SoleSystem(Sampling sampling, int firstStage) implements Procedure {
    @Override
    public void step() {
        if (sampling.isStarting()) {
            // A summary can't be consumed in part.
            sampling.visitAll(Math.max(firstStage, sampling.tally().count(0)));
        } else {
            sampling.select(0);
        }
    }

    @Override
    public Forecast forecast(int system) {
        return Forecast.exactly(firstStage);
    }
}
