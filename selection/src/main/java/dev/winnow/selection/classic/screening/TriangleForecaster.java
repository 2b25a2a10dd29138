package dev.winnow.selection.classic.screening;

import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.Preview;
import dev.winnow.selection.sampling.Series;
import dev.winnow.selection.sampling.Unseen;
import dev.winnow.selection.statistics.Normal;
import java.util.Arrays;

/**
 * Forecasts for the procedures with triangular regions. A system that trails lasts until a better one puts it out, and
 * the leader lasts as long as any other.
 */
public final class TriangleForecaster {
    /** A rival counts as lasting to its forecast at this z, about two times in three. */
    private static final double LIKELY = -0.5;

    private final Triangle triangle;
    private final Series series;
    private final Preview preview;

    public TriangleForecaster(Triangle triangle, Series series) {
        this.triangle = triangle;
        this.series = series;
        preview = series.preview();
    }

    public Forecast forecast(int system) {
        if (!triangle.firstStage().isComplete(system)) {
            return Forecast.exactly(0);
        }
        int[] rivals = Arrays.stream(preview.leaders())
                .filter(rival -> rival != system && triangle.firstStage().isComplete(rival))
                .toArray();
        boolean leads = rivals.length == 0 || preview.mean(system) > preview.mean(rivals[0]);
        Forecast seen = leads ? ofLeader(system, rivals) : ofTrailer(system, rivals[0], rivals);
        if (preview.unseen() == 0) {
            return seen;
        }
        Forecast blind = againstUnseen(system);
        Forecast inSight = leads ? z -> Math.max(seen.enough(z), blind.enough(z)) : seen;
        return Unseen.mayOutdo(inSight, series, triangle.firstStage().size());
    }

    private Forecast ofLeader(int leader, int[] rivals) {
        return Forecast.longest(Arrays.stream(rivals)
                .mapToObj(rival -> ofTrailer(rival, leader, rivals))
                .toList());
    }

    /** The contest that should end soonest, among those whose rival is likely to see the end of it. */
    private Forecast ofTrailer(int system, int leader, int[] rivals) {
        Forecast soonest = contest(system, leader);
        double end = soonest.enough(0);
        for (int rival : rivals) {
            if (rival != leader && preview.mean(rival) > preview.mean(system)) {
                Forecast contest = contest(system, rival);
                double sooner = contest.enough(0);
                if (sooner < end && sooner <= contest(rival, leader).enough(LIKELY)) {
                    soonest = contest;
                    end = sooner;
                }
            }
        }
        return soonest;
    }

    /** A rival that hasn't been sampled may be at any distance: log-uniform from the first stage to the closing. */
    private Forecast againstUnseen(int system) {
        double least = triangle.firstStage().size();
        double most = triangle.intercept(2 * preview.variance(system)) / triangle.slope();
        return z -> least * Math.pow(Math.max(1, most / least), Normal.below(z));
    }

    private Forecast contest(int trailer, int rival) {
        return new ExitForecast(
                new Path.Walk(preview, trailer),
                new Path.Walk(preview, rival),
                triangle.edge(trailer, rival),
                series.tally().count(trailer));
    }
}
