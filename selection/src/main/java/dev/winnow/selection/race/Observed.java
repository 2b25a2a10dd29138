package dev.winnow.selection.race;

import dev.winnow.selection.problem.Goal;
import dev.winnow.selection.problem.Output;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.problem.RefusalException;
import dev.winnow.selection.sampling.ProcedureContext;
import dev.winnow.selection.statistics.Tally;
import dev.winnow.selection.width.Looks;
import dev.winnow.selection.width.RangeWidth;
import dev.winnow.selection.width.Sample;
import dev.winnow.selection.width.Samples;
import dev.winnow.selection.width.ScoreWidth;
import dev.winnow.selection.width.Shape;
import dev.winnow.selection.width.Width;
import java.util.stream.IntStream;

/**
 * One output as a race has seen it, in terms in which larger is better: each system's sample at its last look, and the
 * widths that their shape calls for.
 */
final class Observed {
    /** Below this size, the cube of a deviation isn't a number that can be computed with. */
    private static final double SMALLEST = 1e-90;

    private final ProcedureContext context;
    private final Output output;
    private final Goal goal;
    private final Tally tally;
    private final Samples samples;
    private final Width widths;

    Observed(ProcedureContext context, Output output, Goal goal, Looks looks, ScoreWidth.Role role) {
        this.context = context;
        this.output = output;
        this.goal = goal;
        Problem problem = context.problem();
        tally = context.tally(output);
        samples = new Samples(problem.systems(), looks);
        int check = problem.conditions().check().observations(problem);
        widths = output.range()
                .<Width>map(range -> new RangeWidth(range.oriented(goal)))
                .orElseGet(() -> new ScoreWidth(problem.systems(), role, check));
    }

    /** Each of these systems is at a new look. */
    void update(int[] systems) {
        double largest = 0;
        for (int system : systems) {
            Sample taken = Sample.of(tally, system);
            if (!Double.isFinite(taken.mean() + taken.variance() + taken.reach())) {
                throw refusal("of '" + context.problem().names().get(system) + "' varies by too much");
            }
            largest = Math.max(largest, Math.abs(taken.mean()) + Math.sqrt(taken.variance()));
            samples.set(
                    system,
                    samples.looks().within(taken.count()),
                    goal == context.termsOf(output) ? taken : taken.negated());
        }
        if (largest > 0 && largest < SMALLEST && seen().allMatch(system -> Math.abs(samples.mean(system)) < SMALLEST)) {
            throw refusal("is too small");
        }
    }

    Output output() {
        return output;
    }

    Goal goal() {
        return goal;
    }

    Samples samples() {
        return samples;
    }

    Width widths() {
        return widths;
    }

    /** The mean of all that has been consumed. That goes beyond the last look only when the run has ended. */
    double mean(int system) {
        return goal.orient(context.termsOf(output).orient(tally.mean(system)));
    }

    int count(int system) {
        return tally.count(system);
    }

    Shape shapeOf(int[] systems) {
        Shape shape = new Shape();
        IntStream.of(systems).forEach(system -> shape.add(samples.of(system)));
        return shape;
    }

    IntStream seen() {
        return IntStream.range(0, samples.systems()).filter(system -> samples.look(system) != Looks.NONE);
    }

    private RefusalException refusal(String fault) {
        return new RefusalException(
                "model",
                "the output '" + output.name() + "' " + fault
                        + " to compute with. Give it in another unit, so that it lies between 1e-90 and 1e90.");
    }
}
