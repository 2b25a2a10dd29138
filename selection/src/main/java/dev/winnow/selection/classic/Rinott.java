package dev.winnow.selection.classic;

import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.Procedure;
import dev.winnow.selection.sampling.Sampling;

/** Rinott (1978): a first stage for the variances, a second sized by them, and the largest mean wins. */
public final class Rinott implements Procedure {
    private final Sampling sampling;
    private final FirstStage firstStage;
    private final double h;
    private boolean inSecondStage;

    public Rinott(Sampling sampling, Settings settings) {
        this.sampling = sampling;
        firstStage = new FirstStage(sampling, settings);
        h = firstStage.h(sampling.problem().alpha());
    }

    @Override
    public void step() {
        if (sampling.isStarting()) {
            firstStage.ask();
        } else if (inSecondStage) {
            sampling.selectLargestMean(sampling.tally());
        } else {
            inSecondStage = true;
            for (int system : sampling.survivors().toArray()) {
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
