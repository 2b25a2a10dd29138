package dev.winnow.report;

import dev.winnow.coordinator.store.ObservationStore;
import dev.winnow.selection.decision.Interval;
import dev.winnow.selection.problem.Output;
import dev.winnow.selection.problem.Quantity;
import dev.winnow.selection.statistics.Moments;
import dev.winnow.selection.statistics.Tally;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * The leading systems set against the leader and the baseline, seed by seed. Systems that share seeds share their luck,
 * so a difference over the seeds that both have is far surer than a difference of means over unequal numbers of them.
 * Like all descriptive figures, these allow neither for their number nor for how the sampling stopped.
 */
public final class Pairs {
    public static final Pairs NONE = new Pairs(Map.of());

    /** The rows that are held while the pairs are worked out come to at most this many numbers, or 64 MB. */
    private static final long MOST_HELD = 1 << 23;

    /**
     * One output of a system, beside that of another.
     *
     * @param replications how many seeds both have
     * @param difference the system's mean less the other's, over those seeds
     * @param mean the other's mean plus that difference, which estimates the system's mean over the other's seeds
     */
    record Pair(int replications, Interval difference, Interval mean) {}

    private record Key(String output, int system, int other) {}

    private final Map<Key, Pair> pairs;

    private Pairs(Map<Key, Pair> pairs) {
        this.pairs = pairs;
    }

    /** It goes through the store once. The systems come most important first, since the last may not fit. */
    static Pairs of(RunResult result, List<Integer> systems, ObservationStore store) {
        List<Integer> references = IntStream.concat(
                        result.leader().stream(), result.problem().conditions().baseline().stream())
                .distinct()
                .boxed()
                .toList();
        Map<Integer, HeldRows> rows = hold(
                result,
                Stream.concat(references.stream(), systems.stream()).distinct().toList());
        result.outcome().forEachBatchIn(store, batch -> {
            HeldRows own = rows.get(batch.system());
            if (own != null) {
                own.add(batch);
            }
        });
        Map<Key, Pair> pairs = new HashMap<>();
        for (Output output : result.standings().outputs()) {
            Map<Integer, double[]> observed = new HashMap<>();
            rows.forEach((system, own) -> own.observations(output).ifPresent(all -> observed.put(system, all)));
            for (int other : references) {
                double[] theirs = observed.get(other);
                observed.forEach((system, own) -> {
                    if (system != other && theirs != null) {
                        pairs.put(new Key(output.name(), system, other), pair(result, own, theirs));
                    }
                });
            }
        }
        return new Pairs(pairs);
    }

    /** Empty unless the other system is the leader or the baseline, and all the rows of both were in hand. */
    Optional<Pair> of(Quantity quantity, int system, int other) {
        return quantity instanceof Output
                ? Optional.ofNullable(pairs.get(new Key(quantity.name(), system, other)))
                : Optional.empty();
    }

    Optional<Interval> difference(Quantity quantity, int system, int other) {
        return of(quantity, system, other).map(Pair::difference);
    }

    private static Map<Integer, HeldRows> hold(RunResult result, List<Integer> systems) {
        List<Output> outputs = result.standings().outputs();
        Map<Integer, HeldRows> rows = new HashMap<>();
        long room = MOST_HELD;
        for (int system : systems) {
            int count = result.standings().replications(system);
            long size = (long) count * outputs.size();
            if (size <= room) {
                room -= size;
                rows.put(system, new HeldRows(result.problem(), outputs, system, count));
            }
        }
        return rows;
    }

    /**
     * With n seeds in common and N of the other's, the estimate of the mean has the variance
     * var(own) / N + var(differences) (1 / n - 1 / N).
     */
    private static Pair pair(RunResult result, double[] own, double[] theirs) {
        int shared = Math.min(own.length, theirs.length);
        Moments differences = moments(IntStream.range(0, shared).mapToDouble(at -> own[at] - theirs[at]));
        double t = TDistribution.of(shared - 1).inverseSurvivalProbability(result.alphaOfAnInterval() / 2);
        double variance = moments(Arrays.stream(own, 0, shared)).variance() / theirs.length
                + differences.variance() * (1.0 / shared - 1.0 / theirs.length);
        // The sum could fall where the output can't, such as below 0 for a count.
        DoubleSummaryStatistics seen =
                DoubleStream.concat(Arrays.stream(own), Arrays.stream(theirs)).summaryStatistics();
        double sum = moments(Arrays.stream(theirs)).mean() + differences.mean();
        double mean = Math.max(seen.getMin(), Math.min(seen.getMax(), sum));
        return new Pair(
                shared * result.problem().average(),
                around(differences.mean(), t * Math.sqrt(differences.variance() / shared)),
                around(mean, t * Math.sqrt(variance)));
    }

    private static Moments moments(DoubleStream values) {
        Tally tally = new Tally(1);
        values.forEachOrdered(value -> tally.add(0, value));
        return new Moments(tally.count(0), tally.mean(0), tally.variance(0));
    }

    private static Interval around(double estimate, double reach) {
        return new Interval(estimate, estimate - reach, estimate + reach);
    }
}
