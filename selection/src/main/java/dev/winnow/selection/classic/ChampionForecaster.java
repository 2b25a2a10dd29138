package dev.winnow.selection.classic;

import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.Preview;
import dev.winnow.selection.sampling.ProcedureContext;
import dev.winnow.selection.statistics.Normal;
import dev.winnow.selection.statistics.Tally;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Forecasts for {@link Champion}: the round in which a system will be dropped, and who will have the next trial. */
final class ChampionForecaster {
    private static final int NONE = -1;

    /** A forecast looks this many rounds ahead. Each doubles the count. */
    private static final int HORIZON = 8;

    /** How many standard errors a leader's mean is taken to be too high by, as the luckiest of many. */
    private static final double LUCK = 3;

    private final Champion champion;
    private final ProcedureContext context;
    private final Tally screening;
    private final Preview preview;
    private final double delta;
    private final double[] reach = new double[HORIZON];
    private int likelyTop = NONE;
    private int screened;

    ChampionForecaster(Champion champion, ProcedureContext context, Tally screening) {
        this.champion = champion;
        this.context = context;
        this.screening = screening;
        preview = context.outputs().preview();
        delta = context.problem().delta();
    }

    void newRound() {
        likelyTop = NONE;
        screened = 0;
        Arrays.fill(reach, 0);
    }

    /** The system has all its screening observations of this round. */
    void screened(int system) {
        screened++;
        if (likelyTop == NONE || screening.mean(system) > screening.mean(likelyTop)) {
            likelyTop = system;
        }
    }

    IntStream likelyTop() {
        return likelyTop == NONE || champion.isInTrial() ? IntStream.empty() : IntStream.of(likelyTop);
    }

    Forecast forecast(int system) {
        if (preview.count(system) < champion.count(0)) {
            return Forecast.exactly(0);
        }
        Forecast screens = new CountAtDrop(system);
        if (system != likelyTop || champion.isInTrial()) {
            return screens;
        }
        double trial = champion.trialSize(system);
        double chanceOvertaken = 1 - screened / (double) context.survivors().count();
        return z -> screens.enough(z) + (Normal.below(z) > chanceOvertaken ? trial : 0);
    }

    private double reach(int roundsAhead) {
        if (reach[roundsAhead] == 0) {
            reach[roundsAhead] = champion.reach(champion.round() + roundsAhead);
        }
        return reach[roundsAhead];
    }

    /** A system's count when it is dropped, without trials to come. */
    private final class CountAtDrop implements Forecast {
        private final int system;

        /** Its observations that aren't for screening. */
        private final double inTrials;

        private final double inHand;
        private final double mean;
        private final double deviation;
        private final double bar;
        private final double barVariance;

        CountAtDrop(int system) {
            this.system = system;
            inTrials = context.needed(system) - champion.count(champion.round());
            Tally consumed = context.tally();
            inHand = screening.count(system) + preview.count(system) - consumed.count(system);
            double sumAhead = preview.count(system) * preview.mean(system) - consumed.sum(system);
            mean = (screening.sum(system) + sumAhead) / inHand;
            deviation = Math.sqrt(preview.variance(system));
            // The bar will come to rest a little below the best mean.
            double best = Double.NEGATIVE_INFINITY;
            double error = 0;
            for (int leader : preview.leaders()) {
                double own = Math.sqrt(preview.variance(leader) / preview.count(leader));
                if (preview.count(leader) >= champion.count(0) && preview.mean(leader) - LUCK * own > best) {
                    best = preview.mean(leader) - LUCK * own;
                    error = own;
                }
            }
            bar = Math.max(champion.bar(), best - delta / 4);
            barVariance = bar > champion.bar() ? error * error : Math.pow(delta / 4, 2);
        }

        @Override
        public double enough(double z) {
            // A system that hasn't been seen may be far better than any that has.
            if (preview.unseen() > 0 && Normal.below(z) < preview.unseen() / (double) screening.systems()) {
                return 0;
            }
            int ahead = champion.holdsBar(system) && context.survivors().count() > 2 ? 1 : 0;
            while (ahead < HORIZON - 1 && !isDropped(ahead, z)) {
                ahead++;
            }
            return inTrials + champion.count(champion.round() + ahead);
        }

        private boolean isDropped(int roundsAhead, double z) {
            double n = champion.count(champion.round() + roundsAhead);
            double variance = deviation * deviation * Math.abs(1 / inHand - 1 / n);
            return bar + delta - mean - reach(roundsAhead) * deviation > z * Math.sqrt(variance + barVariance);
        }
    }
}
