package dev.winnow.tools.plan;

import dev.winnow.coordinator.virtual.VirtualCluster;
import dev.winnow.protocol.Batch;
import dev.winnow.protocol.Seeding;
import dev.winnow.protocol.Span;
import dev.winnow.protocol.Visit;
import dev.winnow.selection.problem.OutputRange;
import dev.winnow.selection.statistics.Tally;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/**
 * One guess at a study's outputs, given its pilot. Each system begins with the pilot's replications, and goes on with
 * draws from a resample of them. So the guesses differ as much as the pilot leaves in doubt, and they keep its skew,
 * its controls and any correlation from common random numbers.
 *
 * <p>A pilot's means lie further apart than the true ones, which would make the study look easy. They are drawn
 * together, as by James and Stein, by a factor that is itself a draw.
 */
final class ResampledOutputs implements VirtualCluster.Outputs {
    private final Pilot pilot;
    private final int size;
    private final Seeding.Seeds[] seeds;

    /** By system, the pilot's replications that its later ones are drawn from. */
    private final int[][] resamples;

    private final double[] shifts;

    ResampledOutputs(Pilot pilot, int repeat) {
        this.pilot = pilot;
        size = pilot.replications();
        Seeding seeding = pilot.study().seeding().repeat(repeat);
        List<String> names = pilot.study().problem().names();
        seeds = names.stream().map(seeding::of).toArray(Seeding.Seeds[]::new);
        resamples = new int[names.size()][size];
        Tally seen = new Tally(names.size());
        Tally drawn = new Tally(names.size());
        Tally means = new Tally(1);
        for (int system = 0; system < names.size(); system++) {
            double[] outputs = pilot.batches().get(system).columns()[0];
            for (int at = 0; at < size; at++) {
                // No later replication has an index below the pilot's size, so these seeds are free.
                resamples[system][at] = pick(system, at);
                seen.add(system, outputs[at]);
                drawn.add(system, outputs[resamples[system][at]]);
            }
            means.add(0, seen.mean(system));
        }
        // With common random numbers, most of the noise moves all means alike.
        double kept = seeding.common() ? 1 : shareKept(seen, means, new SplittableRandom(seeding.studySeed()));
        shifts = new double[names.size()];
        Arrays.setAll(
                shifts,
                system -> (kept - 1) * (seen.mean(system) - means.mean(0))
                        + (Math.sqrt(kept) - 1) * (drawn.mean(system) - seen.mean(system)));
    }

    @Override
    public Visit visit(Span span) {
        int system = span.system();
        Batch real = pilot.batches().get(system);
        double[] outputs = new double[span.count()];
        double[][] controls = new double[real.controls()[0].length == 0 ? 0 : span.count()][];
        for (int at = 0; at < outputs.length; at++) {
            int index = span.from() + at;
            int row = index < size ? index : resamples[system][pick(system, index)];
            outputs[at] = withinRange(real.columns()[0][row] + (index < size ? 0 : shifts[system]));
            if (controls.length > 0) {
                controls[at] = real.controls()[row];
            }
        }
        return new Visit(new Batch(system, span.from(), real.names(), new double[][] {outputs}, controls), 0, 0, null);
    }

    /** A shifted output may fall outside the study's range, where it would fail. */
    private double withinRange(double output) {
        OutputRange range = pilot.study().problem().range().orElse(null);
        return range == null ? output : Math.max(range.low(), Math.min(range.high(), output));
    }

    private int pick(int system, int index) {
        return Math.floorMod(Seeding.mix(seeds[system].at(index)), size);
    }

    /** The share of the variance among the pilot's means that is no noise. */
    private double shareKept(Tally seen, Tally means, SplittableRandom random) {
        int degrees = seen.systems() - 1;
        double noise = IntStream.rangeClosed(0, degrees)
                        .mapToDouble(seen::variance)
                        .average()
                        .orElseThrow()
                / size;
        double squares = degrees * means.variance(0);
        if (!(noise > 0 && squares > 0)) {
            return 1;
        }
        // The means' whole variance is squares over a chi-square, given that it is no less than the noise.
        ChiSquaredDistribution law = ChiSquaredDistribution.of(degrees);
        double chiSquare =
                law.inverseCumulativeProbability(random.nextDouble() * law.cumulativeProbability(squares / noise));
        return Math.max(0, 1 - noise * chiSquare / squares);
    }
}
