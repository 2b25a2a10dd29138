package dev.winnow.selection.decision;

import java.util.stream.IntStream;

/** The systems' true values, against which a decision can be scored. A goal is given as in {@link MeanBounds}. */
public interface Truth {
    /** So that a system right at an edge counts the same, however its value rounds. */
    double ROUNDING = 1e-9;

    int systems();

    double value(int objective, int system);

    /** Whether the system meets every constraint exactly. */
    boolean isFeasible(int system);

    /** Whether the system meets every constraint to within its tolerance. */
    boolean isTolerable(int system);

    /** The feasible systems that the decision is about, which leaves out those that failed. */
    default IntStream feasible(Decision decision) {
        return IntStream.range(0, systems())
                .filter(system -> decision.verdict(system) != Decision.Verdict.FAILED && isFeasible(system));
    }

    /** Whether the system is ahead of the other by more than the decision's gap. */
    default boolean isAhead(Decision decision, int objective, int system, int other) {
        double lead = value(objective, system) - value(objective, other);
        return lead > (1 + ROUNDING) * decision.gaps().get(objective);
    }
}
