package dev.winnow.selection.race;

import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.Preview;
import dev.winnow.selection.sampling.ProcedureContext;
import dev.winnow.selection.sampling.Unseen;
import dev.winnow.selection.statistics.Normal;
import dev.winnow.selection.statistics.Tally;
import dev.winnow.selection.width.Looks;
import dev.winnow.selection.width.Sample;
import dev.winnow.selection.width.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Forecasts for {@link PairedScheme}. A system lasts until its bound is within the tolerance, and the leader as long as
 * any.
 */
final class PairedForecaster {
    /** The effect of common random numbers is judged from no more than this many differences. */
    private static final int MOST_DIFFERENCES = 100;

    private final PairedScheme bounds;
    private final Looks looks;
    private final ProcedureContext context;
    private final Preview preview;

    PairedForecaster(PairedScheme bounds, Samples samples, ProcedureContext context) {
        this.bounds = bounds;
        this.context = context;
        looks = samples.looks();
        preview = context.outputs().preview();
    }

    Forecast forecast(int system, double tolerance) {
        int[] rivals = Arrays.stream(preview.leaders())
                .filter(rival -> rival != system && preview.count(rival) >= looks.count(0))
                .toArray();
        boolean leads = rivals.length == 0 || preview.mean(system) > preview.mean(rivals[0]);
        List<Forecast> forecasts = new ArrayList<>();
        if (leads) {
            Arrays.stream(rivals).forEach(rival -> forecasts.add(new Trailer(rival, system, tolerance)));
            if (preview.unseen() > 0) {
                forecasts.add(againstUnseen(system, tolerance));
            }
        } else {
            forecasts.add(new Trailer(system, rivals[0], tolerance));
        }
        return Unseen.mayOutdo(Forecast.longest(forecasts), context.outputs(), looks.count(0));
    }

    /** A rival that hasn't been sampled may be at any distance: log-uniform from the first look to a dead heat. */
    private Forecast againstUnseen(int system, double tolerance) {
        double least = looks.count(0);
        double most = Math.min(Integer.MAX_VALUE, 1 + ReachCheck.deadHeat(preview.variance(system), tolerance));
        return z -> least * Math.pow(most > least ? most / least : 1, Normal.below(z));
    }

    /** The variance of two systems' differences, over the sum of their own. */
    private double shareUncancelled(int first, int second) {
        Tally consumed = context.tally();
        int count = Math.min(MOST_DIFFERENCES, Math.min(consumed.count(first), consumed.count(second)));
        double own = consumed.variance(first) + consumed.variance(second);
        return context.problem().streams() == Problem.Streams.INDEPENDENT || own == 0 || count < 2
                ? 1
                : bounds.differences(first, second, count).sample().variance() / own;
    }

    /** Where both systems' observations are in hand, the lag is read off them. */
    private final class Trailer extends SettlingForecast {
        private final int system;
        private final int leader;
        private final Sample own;
        private final Sample leading;
        private final double share;

        Trailer(int system, int leader, double tolerance) {
            super(
                    looks,
                    Math.min(context.needed(system), context.needed(leader)),
                    Math.min(preview.count(system), preview.count(leader)),
                    tolerance);
            this.system = system;
            this.leader = leader;
            own = Sample.of(preview.tally(), system);
            leading = Sample.of(preview.tally(), leader);
            share = shareUncancelled(system, leader);
        }

        @Override
        Prospect prospect(int look, double count) {
            int n = (int) count;
            Sample differences = new Sample(n, 0, share * (own.variance() + leading.variance()), 0);
            return new Prospect(
                    (preview.sum(leader, n) - preview.sum(system, n)) / n,
                    Math.sqrt(share * (own.drift(n) + leading.drift(n))),
                    bounds.widthAbove(differences, own.withCount(n), leading.withCount(n), look));
        }
    }
}
