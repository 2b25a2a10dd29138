package dev.winnow.selection.race;

import dev.winnow.selection.decision.Guarantee;
import dev.winnow.selection.problem.Goal;
import dev.winnow.selection.problem.Output;

/**
 * One-sided confidence bounds on a mean, and on a difference of two. Each is a width: the distance from the sample
 * mean to the bound, which is infinite while the data support none.
 */
interface Width {
    /** Uses the output's range if the study states one, and otherwise the shape that the systems show. */
    static Width of(Output output, Goal goal, int systems) {
        return output.range()
                .<Width>map(range -> new RangeWidth(range.oriented(goal)))
                .orElseGet(() -> new ScoreWidth(systems));
    }

    double above(Sample sample, Level level);

    double below(Sample sample, Level level);

    /** Bounds the mean of the first system less that of the second, from their paired differences. */
    double above(Sample differences, Sample first, Sample second, Level level);

    /** Learns the outputs' shape from the systems that could still be best, and says whether any width has changed. */
    default boolean learn(Shape shape) {
        return false;
    }

    Guarantee.Basis basis();
}
