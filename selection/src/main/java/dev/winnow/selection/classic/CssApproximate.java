package dev.winnow.selection.classic;

import dev.winnow.selection.classic.screening.KnScreening;
import dev.winnow.selection.classic.screening.PairVariances;
import dev.winnow.selection.decision.Guarantee;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.Procedure;
import dev.winnow.selection.sampling.ProcedureContext;
import dev.winnow.selection.sampling.Series;
import java.util.Optional;
import java.util.stream.IntStream;

/** Tsai and Nelson's css-a. It fits the slopes on the first stage itself, which saves a stage and loses the proof. */
public final class CssApproximate implements Procedure, PairVariances {
    private final ProcedureContext context;
    private final ControlFits fits;
    private final Series controlled;
    private final KnScreening screening;

    public CssApproximate(ProcedureContext context, Settings settings) {
        this.context = context;
        fits = new ControlFits(context, settings, Option.FIRST_STAGE);
        controlled = context.newSeries();
        screening = new KnScreening(context, controlled, this, context.problem().alpha());
    }

    public static Guarantee guarantee(Settings unused, Problem problem) {
        return problem.promiseNothing("css-a is an approximation without a proof; css and css-c have one.");
    }

    @Override
    public void step() {
        if (context.isStarting()) {
            context.visitAll(size());
            return;
        }
        fits.reviewOnce();
        if (screening.screen()) {
            fits.checkMeans();
        } else {
            context.visitAll(1);
        }
    }

    @Override
    public void foresee(int system, int index, double output, double[] controls) {
        fits.foresee(system, index, output, controls);
        if (index >= size()) {
            controlled.add(system, fits.controlled(system, output, controls));
        } else if (index == size() - 1) {
            IntStream.range(0, size()).forEach(at -> controlled.add(system, fits.controlled(system, at)));
        }
    }

    @Override
    public void observe(int system, int index, double output) {
        fits.observe(system, index);
        while (index >= size() - 1 && controlled.tally().count(system) <= index) {
            controlled.consume(system);
        }
    }

    @Override
    public Forecast forecast(int system) {
        return screening.forecast(system);
    }

    @Override
    public Optional<Series> derived() {
        return Optional.of(controlled);
    }

    @Override
    public int size() {
        return fits.size();
    }

    @Override
    public boolean isComplete(int system) {
        return fits.isFitted(system);
    }

    @Override
    public double variance(int i, int j) {
        return fits.fit(i).interceptVariance() + fits.fit(j).interceptVariance();
    }
}
