package dev.winnow.selection;

import java.util.Optional;

/**
 * What a selection promises, for normal outputs, with at least the given probability.
 *
 * @param shortfall why that is less than the study asked for, as a sentence
 */
public record Guarantee(Kind kind, double confidence, double delta, Optional<String> shortfall) {
    /** The form of the promise. */
    public enum Kind {
        /** The selected mean is within delta of the best. */
        GOOD_SELECTION,
        /** The best is selected, if it leads by delta. */
        CORRECT_SELECTION,
        NONE
    }

    public static Guarantee asAsked(Kind kind, Problem problem) {
        return new Guarantee(kind, problem.confidence(), problem.delta(), Optional.empty());
    }

    public static Guarantee none(Problem problem, String why) {
        return new Guarantee(Kind.NONE, 0, problem.delta(), Optional.of(why));
    }
}
