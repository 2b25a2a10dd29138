package dev.winnow.coordinator.run;

import dev.winnow.selection.decision.Decision;
import dev.winnow.selection.problem.Objective;
import dev.winnow.selection.problem.Problem;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The one gap that a run is followed by. Several goals have a gap each, and it is that of the first output among them.
 */
public record LiveGap(Problem problem) {
    public Objective objective() {
        return problem.objectives().get(goal());
    }

    /** Empty while nothing is proven. */
    public OptionalDouble in(Decision decision) {
        return decision.gaps().isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of(decision.gaps().get(goal()));
    }

    private int goal() {
        return IntStream.range(0, problem.objectives().size())
                .filter(goal -> !problem.objectives().get(goal).isExact())
                .findFirst()
                .orElse(0);
    }
}
