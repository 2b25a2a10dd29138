package dev.winnow.selection.classic;

import dev.winnow.selection.classic.screening.KnScreening;
import dev.winnow.selection.classic.screening.PairedSample;
import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.Procedure;
import dev.winnow.selection.sampling.ProcedureContext;

/** Kim and Nelson (2001): screen, take one more from each survivor, and again until one is left. */
public final class Kn implements Procedure {
    private final ProcedureContext context;
    private final PairedSample firstStage;
    private final KnScreening screening;

    public Kn(ProcedureContext context, Settings settings) {
        this.context = context;
        firstStage = new PairedSample(context.problem().systems(), settings.firstStage());
        screening = new KnScreening(
                context, context.outputs(), firstStage, context.problem().alpha());
    }

    @Override
    public void step() {
        if (context.isStarting()) {
            context.visitAll(firstStage.size());
        } else if (!screening.screen()) {
            context.visitAll(1);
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
