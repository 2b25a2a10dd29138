package dev.winnow.selection.format2;

import dev.winnow.selection.search.Measurement;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;

/** As it was when format 2 was written. */
final class Scores {
    private static final double FIRST_WEIGHT = 2;
    private static final double LEAST_WEIGHT = 0.7;
    private static final double MOST_WEIGHT = 30;
    private static final double WEIGHT_RATE = 1;
    private final Margins margins;
    private final double[] weights;

    Scores(Margins margins) {
        this.margins = margins;
        weights = new double[margins.quantities()];
        Arrays.fill(weights, FIRST_WEIGHT);
    }

    ToDoubleFunction<double[]> among(List<Measurement> round) {
        double[] wanted = margins.wanted(round);
        double[] spreads = new double[weights.length];
        Arrays.setAll(spreads, quantity -> spread(round, quantity));
        return means -> {
            double score = means[0] / spreads[0];
            for (int quantity = 1; quantity < means.length; quantity++) {
                score -= weights[quantity] * Math.max(0, wanted[quantity] - means[quantity]) / spreads[quantity];
            }
            return score;
        };
    }

    double agreement(List<Measurement> round) {
        if (round.size() < 2) {
            return 1;
        }
        ToDoubleFunction<double[]> score = among(round);
        double correlation = new SpearmansCorrelation()
                .correlation(
                        round.stream()
                                .map(Measurement::early)
                                .mapToDouble(score)
                                .toArray(),
                        round.stream().map(Measurement::late).mapToDouble(score).toArray());
        return Double.isNaN(correlation) ? 0 : correlation;
    }

    void adapt(List<Measurement> round) {
        double[] wanted = margins.wanted(round);
        IntStream.range(1, weights.length).forEach(quantity -> {
            double missing = round.stream()
                            .filter(point -> point.means()[quantity] < wanted[quantity])
                            .count()
                    / (double) round.size();
            double weight = weights[quantity] * StrictMath.exp(WEIGHT_RATE * (missing - 0.5));
            weights[quantity] = Math.max(LEAST_WEIGHT, Math.min(MOST_WEIGHT, weight));
        });
    }

    static double spread(List<Measurement> round, int quantity) {
        double[] values = round.stream()
                .mapToDouble(point -> point.means()[quantity])
                .sorted()
                .toArray();
        double total = 0;
        for (double value : values) {
            total += Math.abs(value - values[values.length / 2]) / values.length;
        }
        return total > 0 ? total : 1;
    }
}
