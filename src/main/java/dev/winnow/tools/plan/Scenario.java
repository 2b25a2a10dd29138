package dev.winnow.tools.plan;

import dev.winnow.selection.ProcedureSpec;
import dev.winnow.selection.problem.Objective;
import dev.winnow.selection.problem.Problem;
import dev.winnow.study.StudySpec;
import java.util.List;

/**
 * A way to run a study, with the look-ahead schedule.
 *
 * @param deltaFactor what each of the study's deltas is multiplied by
 */
public record Scenario(ProcedureSpec procedure, Problem.Streams streams, double deltaFactor, int slots) {
    /** The study as it stands. */
    public static Scenario of(StudySpec study, int slots) {
        return new Scenario(study.procedure(), study.problem().streams(), 1, slots);
    }

    Scenario withDeltaFactor(double other) {
        return new Scenario(procedure, streams, other, slots);
    }

    Scenario withSlots(int other) {
        return new Scenario(procedure, streams, deltaFactor, other);
    }

    /** The problem as this scenario poses it. */
    Problem pose(Problem problem) {
        List<Objective> goals = problem.objectives().stream()
                .map(each -> new Objective(
                        each.quantity(), each.goal(), each.delta().map(delta -> delta.times(deltaFactor))))
                .toList();
        return problem.with(problem.question().about(goals)).with(streams);
    }
}
