package dev.winnow.selection.classic;

import dev.winnow.selection.classic.screening.KnScreening;
import dev.winnow.selection.classic.screening.PairedSample;
import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.Procedure;
import dev.winnow.selection.sampling.Sampling;

/** Kim and Nelson (2001): screen, take one more from each survivor, and again until one is left. */
public final class Kn implements Procedure {
    private final Sampling sampling;
    private final PairedSample firstStage;
    private final KnScreening screening;

    public Kn(Sampling sampling, Settings settings) {
        this.sampling = sampling;
        firstStage = new PairedSample(sampling.problem().systems(), settings.firstStage());
        screening = new KnScreening(
                sampling, sampling.outputs(), firstStage, sampling.problem().alpha());
    }

    @Override
    public void step() {
        if (sampling.isStarting()) {
            sampling.visitAll(firstStage.size());
        } else if (!screening.screen()) {
            sampling.visitAll(1);
        }
    }

    @Override
    public void observe(int system, int index, double output) {
        firstStage.offer(system, index, output);
    }

    @Override
    public Forecast forecast(int system) {
        return screening.forecast(system);
    }
}
