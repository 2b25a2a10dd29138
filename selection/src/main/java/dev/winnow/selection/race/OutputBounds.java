package dev.winnow.selection.race;

import dev.winnow.selection.problem.Goal;
import dev.winnow.selection.problem.Output;
import dev.winnow.selection.sampling.ProcedureContext;
import dev.winnow.selection.statistics.Constants;
import dev.winnow.selection.statistics.Tally;
import java.util.Arrays;
import java.util.stream.IntStream;

/** An upper and a lower bound on each system's mean of one output, in terms in which larger is better. */
final class OutputBounds {
    private final ProcedureContext context;
    private final Tally tally;
    private final double sign;
    private final Samples samples;
    private final Width widths;
    private final Constants constants;
    private final double alphaOfUpper;
    private final AlphaSpending downward;
    private final double[] upper;
    private final double[] lower;
    private AlphaSpending upward;

    /** Each alpha is for one system's bounds on that side, over all its looks. */
    OutputBounds(
            ProcedureContext context,
            Output output,
            Goal goal,
            Looks looks,
            double alphaOfUpper,
            double alphaOfLower,
            Constants constants) {
        this.context = context;
        this.constants = constants;
        this.alphaOfUpper = alphaOfUpper;
        int systems = context.problem().systems();
        tally = context.tally(output);
        sign = goal == context.termsOf(output) ? 1 : -1;
        samples = new Samples(systems, looks);
        widths = Width.of(output, goal, systems);
        upward = new AlphaSpending(alphaOfUpper, looks, constants);
        downward = new AlphaSpending(alphaOfLower, looks, constants);
        upper = new double[systems];
        lower = new double[systems];
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    }

    /** Bounds these systems anew, since each is at a new look. */
    void update(int[] systems) {
        for (int system : systems) {
            Sample taken = Sample.of(tally, system);
            context.requireFinite(system, taken.variance() + taken.reach());
            samples.set(
                    system,
                    samples.looks().within(taken.count()),
                    new Sample(taken.count(), sign * taken.mean(), taken.variance(), sign * taken.reach()));
        }
        (widths.learn(shape()) ? seen() : IntStream.of(systems)).forEach(this::bound);
    }

    /** From now on the upper bounds have only this share of their alpha. */
    void tighten(double share) {
        upward = new AlphaSpending(share * alphaOfUpper, samples.looks(), constants);
        seen().forEach(this::bound);
    }

    /** The system's sample at its last look. */
    Sample of(int system) {
        return samples.of(system);
    }

    /** The mean of all that has been consumed. That goes beyond the last look only when the run has ended. */
    double mean(int system) {
        return sign * tally.mean(system);
    }

    double upper(int system) {
        return upper[system];
    }

    double lower(int system) {
        return lower[system];
    }

    /** Pools only the systems still in contention, so that a wild one that is out doesn't widen the others' bounds. */
    private Shape shape() {
        int[] contending =
                seen().filter(system -> context.survivors().contains(system)).toArray();
        Shape shape = new Shape();
        (contending.length > 1 ? IntStream.of(contending) : seen()).forEach(system -> shape.add(samples.of(system)));
        return shape;
    }

    private IntStream seen() {
        return IntStream.range(0, upper.length).filter(system -> samples.look(system) != Looks.NONE);
    }

    private void bound(int system) {
        Sample sample = samples.of(system);
        upper[system] = sample.mean() + widths.above(sample, upward.at(samples.look(system)));
        lower[system] = sample.mean() - widths.below(sample, downward.at(samples.look(system)));
    }
}
