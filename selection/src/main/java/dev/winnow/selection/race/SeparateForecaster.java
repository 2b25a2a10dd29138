package dev.winnow.selection.race;

import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.Preview;
import dev.winnow.selection.sampling.ProcedureContext;
import dev.winnow.selection.statistics.Normal;
import dev.winnow.selection.width.Looks;
import dev.winnow.selection.width.Sample;
import dev.winnow.selection.width.Samples;

/** Forecasts for {@link SeparateBounds}. A system lasts until its upper bound is within the tolerance of the bar. */
final class SeparateForecaster {
    /** How many standard errors a leader's mean is taken to be too high by, as the luckiest of many. */
    private static final double LUCK = 1.5;

    /** The bar comes to rest about this share of the tolerance below the best mean. */
    private static final double SHARE_BELOW_BEST = 0.5;

    private final SeparateBounds bounds;
    private final SeparateRule rule;
    private final Samples samples;
    private final ProcedureContext context;
    private final Preview preview;

    SeparateForecaster(SeparateBounds bounds, SeparateRule rule, ProcedureContext context) {
        this.bounds = bounds;
        this.rule = rule;
        samples = bounds.samples();
        this.context = context;
        preview = context.outputs().preview();
    }

    Forecast forecast(int system, double tolerance) {
        Sample favourite = null;
        int favoured = system;
        for (int leader : preview.leaders()) {
            Sample sample = Sample.of(preview.tally(), leader);
            if (sample.count() >= samples.looks().count(0)
                    && (favourite == null || sample.discounted(LUCK) > favourite.discounted(LUCK))) {
                favourite = sample;
                favoured = leader;
            }
        }
        double proven = rule.bar();
        double likely = favourite == null ? proven : favourite.discounted(LUCK) - SHARE_BELOW_BEST * tolerance;
        double doubt = favourite != null && likely > proven ? favourite.standardError() : tolerance / 4;
        Forecast asRival = new Rival(system, Math.max(proven, likely), doubt, tolerance);
        double asLeader = system == favoured ? untilTheBarIsDear(system) : 0;
        // A system that hasn't been seen may be far better than any that has.
        double unseen = preview.unseen() / (double) samples.systems();
        return z -> unseen > 0 && Normal.below(z) < unseen ? 0 : Math.max(asRival.enough(z), z < 0 ? 0 : asLeader);
    }

    /** The count to which the rule would take the most promising system, as the rivals stand. */
    private double untilTheBarIsDear(int system) {
        Looks looks = samples.looks();
        return looks.count(rule.lastLookAsLeader(Sample.of(preview.tally(), system), 0, looks.size()));
    }

    private final class Rival extends SettlingForecast {
        private final int system;
        private final Sample own;
        private final double bar;
        private final double doubtOfBar;

        Rival(int system, double bar, double doubtOfBar, double tolerance) {
            super(samples.looks(), context.needed(system), preview.count(system), tolerance);
            this.system = system;
            this.bar = bar;
            this.doubtOfBar = doubtOfBar;
            own = Sample.of(preview.tally(), system);
        }

        @Override
        Prospect prospect(int look, double count) {

            return new Prospect(
                    bar - preview.sum(system, (int) count) / count,
                    Math.sqrt(own.drift(count) + doubtOfBar * doubtOfBar),
                    bounds.widthAbove(own.withCount(count), look));
        }
    }
}
