package dev.winnow.tools.evaluate;

import dev.winnow.selection.decision.Decision;
import dev.winnow.selection.problem.Output;
import dev.winnow.selection.problem.Parameter;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.problem.Quantity;
import dev.winnow.selection.problem.Question;
import dev.winnow.selection.question.Estimate;
import dev.winnow.selection.question.Pareto;
import dev.winnow.selection.question.Top;
import dev.winnow.selection.question.VersusBaseline;
import dev.winnow.selection.statistics.Ranking;
import dev.winnow.study.StudySpec;
import dev.winnow.worker.host.ModelException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Tells from the true values whether what a decision states is so, for any question that isn't plain. */
final class PromiseCheck {
    /** So that a system right at an edge counts the same, however its value rounds. */
    private static final double ROUNDING = 1e-9;

    private final Problem problem;

    /** By objective and system, in terms in which larger is better. */
    private final double[][] goals;

    /** By constraint and system. */
    private final double[][] slacks;

    private PromiseCheck(Problem problem, Map<String, double[]> values) {
        this.problem = problem;
        goals = problem.objectives().stream()
                .map(objective -> DoubleStream.of(
                                values.get(objective.quantity().name()))
                        .map(objective.goal()::orient)
                        .toArray())
                .toArray(double[][]::new);
        slacks = problem.constraints().stream()
                .map(constraint -> DoubleStream.of(
                                values.get(constraint.quantity().name()))
                        .map(constraint::slack)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Empty unless every system has a true mean of each output that the question is about. */
    static Optional<PromiseCheck> of(StudySpec study) throws ModelException {
        Problem problem = study.problem();
        Map<String, double[]> values = new HashMap<>();
        for (Quantity quantity : problem.quantities().toList()) {
            values.put(
                    quantity.name(),
                    quantity instanceof Output output
                            ? TrueMeans.of(study, output)
                            : IntStream.range(0, problem.systems())
                                    .mapToDouble(((Parameter) quantity)::of)
                                    .toArray());
        }
        return values.values().stream().flatMapToDouble(DoubleStream::of).anyMatch(Double::isNaN)
                ? Optional.empty()
                : Optional.of(new PromiseCheck(problem, values));
    }

    /** False too if a budget left it with nothing to promise. */
    boolean holds(Decision decision) {
        int[] feasible = IntStream.range(0, problem.systems())
                .filter(system -> decision.verdict(system) != Decision.Verdict.FAILED && meets(system, 0))
                .toArray();
        if (decision.state() == Decision.State.NONE_FEASIBLE) {
            return feasible.length == 0;
        }
        if (decision.gaps().isEmpty() || !decision.chosen().stream().allMatch(system -> meets(system, 1))) {
            return false;
        }
        Question question = problem.question();
        if (question instanceof VersusBaseline versus) {
            return IntStream.range(0, problem.systems())
                    .allMatch(system -> isRight(decision, system, versus.baseline()));
        }
        if (question instanceof Pareto) {
            return IntStream.of(feasible).allMatch(other -> isMatchedAndBeatsNone(decision, other));
        }
        if (question instanceof Estimate) {
            return IntStream.range(0, goals.length)
                    .allMatch(goal -> decision.chosen().stream().allMatch(system -> isCovered(decision, goal, system)));
        }
        return isTop(decision, feasible, question instanceof Top top ? top.count() : 1);
    }

    /** Whether the system meets every constraint, to within this many times its tolerance. */
    private boolean meets(int system, int tolerances) {
        return IntStream.range(0, slacks.length).allMatch(at -> {
            double tolerance = problem.constraints().get(at).tolerance();
            return slacks[at][system] >= -(tolerances + ROUNDING) * tolerance;
        });
    }

    private boolean isTop(Decision decision, int[] feasible, int places) {
        if (decision.chosen().size() < places) {
            return IntStream.of(feasible).allMatch(decision.chosen()::contains);
        }
        int[] top = Ranking.first(places, feasible, system -> goals[0][system]);
        return top.length < places
                || decision.chosen().stream().noneMatch(system -> isAhead(decision, 0, top[places - 1], system));
    }

    private boolean isRight(Decision decision, int system, int baseline) {
        return switch (decision.verdict(system)) {
            case BETTER -> goals[0][system] > goals[0][baseline];
            case WORSE -> goals[0][system] < goals[0][baseline];
            case SIMILAR ->
                meets(system, 1) && !isAhead(decision, 0, system, baseline) && !isAhead(decision, 0, baseline, system);
            case INFEASIBLE -> !meets(system, 0);
            default -> true;
        };
    }

    private boolean isMatchedAndBeatsNone(Decision decision, int other) {
        return decision.chosen().stream()
                        .anyMatch(chosen -> IntStream.range(0, goals.length)
                                .noneMatch(goal -> isAhead(decision, goal, other, chosen)))
                && decision.chosen().stream()
                        .noneMatch(chosen -> IntStream.range(0, goals.length)
                                .allMatch(goal -> isAhead(decision, goal, other, chosen)));
    }

    private boolean isCovered(Decision decision, int goal, int system) {
        return decision.proven().means().of(goal, system).stream()
                .allMatch(interval -> interval.low() <= goals[goal][system] && goals[goal][system] <= interval.high());
    }

    /** By more than the gap. */
    private boolean isAhead(Decision decision, int goal, int system, int other) {
        return goals[goal][system] - goals[goal][other]
                > (1 + ROUNDING) * decision.gaps().get(goal);
    }
}
