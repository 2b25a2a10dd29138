package dev.winnow.selection.problem;

import dev.winnow.selection.decision.MeanBounds;
import dev.winnow.selection.decision.Ruling;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** What a study asks. A question is a rule over the bounds, and doesn't know how they were come by. */
public interface Question {
    /** The name as results spell it. */
    String name();

    /** There is at least one. */
    List<Objective> objectives();

    /** The same question about as many other objectives. */
    Question about(List<Objective> others);

    /** Whether its answer is one system, so that a run has a selection, and a gap to follow as it goes. */
    default boolean selectsOne() {
        return false;
    }

    /** The system that every other is set against, and that the question therefore can't do without. */
    default OptionalInt reference() {
        return OptionalInt.empty();
    }

    /**
     * How many systems' upper bounds have to hold, for goals and constraints alike. Every lower bound has to. The fewer
     * they are, the larger is each one's share of alpha.
     */
    default int upperBoundsAtStake(int systems) {
        return systems;
    }

    void judge(MeanBounds bounds, Ruling ruling);

    /** The direction of the first objective. */
    default Goal goal() {
        return objectives().get(0).goal();
    }

    default Optional<Delta> delta() {
        return objectives().get(0).delta();
    }
}
