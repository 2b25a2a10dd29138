package dev.winnow.selection.classic.screening;

import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.ProcedureContext;
import dev.winnow.selection.sampling.Series;
import dev.winnow.selection.statistics.Tally;

/** Kim and Nelson's screening over one series of values, with the forecasts that go with it. */
public final class KnScreening {
    private final ProcedureContext context;
    private final Tally tally;
    private final Triangle triangle;
    private final TriangleScreen screen;
    private final TriangleForecaster forecaster;

    public KnScreening(ProcedureContext context, Series series, PairVariances variances, double alpha) {
        this.context = context;
        tally = series.tally();
        triangle = Triangle.kimNelson(variances, context.problem().delta(), alpha, tally.systems());
        screen = new TriangleScreen(tally);
        forecaster = new TriangleForecaster(triangle, series);
    }

    /** Screens the survivors, if the series has its first stage. True if that selected one. */
    public boolean screen() {
        int[] contenders = context.survivors().toArray();
        int beyondFirstStage =
                tally.count(contenders[0]) - triangle.firstStage().size();
        if (beyondFirstStage >= 0) {
            context.pairPath().ifPresent(pairPath -> show(pairPath.first(), pairPath.second()));
            screen.screen(triangle, contenders, context::eliminate);
        }
        if (beyondFirstStage == 0) {
            triangle.checkReach(context, tally, context.survivors().toArray());
        }
        return context.selectSoleSurvivor();
    }

    public Forecast forecast(int system) {
        return forecaster.forecast(system);
    }

    private void show(int i, int j) {
        if (context.survivors().contains(i) && context.survivors().contains(j)) {
            triangle.show(context, i, j, tally.count(i), tally.lead(i, j));
        }
    }
}
