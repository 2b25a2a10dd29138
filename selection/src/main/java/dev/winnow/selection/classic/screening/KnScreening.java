package dev.winnow.selection.classic.screening;

import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.Sampling;
import dev.winnow.selection.sampling.Series;
import dev.winnow.selection.statistics.Tally;

/** Kim and Nelson's screening over one series of values, with the forecasts that go with it. */
public final class KnScreening {
    private final Sampling sampling;
    private final Tally tally;
    private final Triangle triangle;
    private final TriangleScreen screen;
    private final TriangleForecaster forecaster;

    public KnScreening(Sampling sampling, Series series, PairVariances variances, double alpha) {
        this.sampling = sampling;
        tally = series.tally();
        triangle = Triangle.kimNelson(variances, sampling.problem().delta(), alpha, tally.systems());
        screen = new TriangleScreen(tally);
        forecaster = new TriangleForecaster(triangle, series);
    }

    /** Screens the survivors, if the series has its first stage. True if that selected one. */
    public boolean screen() {
        int[] contenders = sampling.survivors().toArray();
        int beyondFirstStage =
                tally.count(contenders[0]) - triangle.firstStage().size();
        if (beyondFirstStage >= 0) {
            sampling.pairPath().ifPresent(pairPath -> show(pairPath.first(), pairPath.second()));
            screen.screen(triangle, contenders, sampling::eliminate);
        }
        if (beyondFirstStage == 0) {
            triangle.checkReach(sampling, tally, sampling.survivors().toArray());
        }
        return sampling.selectSoleSurvivor();
    }

    public Forecast forecast(int system) {
        return forecaster.forecast(system);
    }

    private void show(int i, int j) {
        if (sampling.survivors().contains(i) && sampling.survivors().contains(j)) {
            triangle.show(sampling, i, j, tally.count(i), tally.lead(i, j));
        }
    }
}
