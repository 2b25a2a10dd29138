package dev.winnow.tools.evaluate;
import dev.winnow.selection.decision.Truth;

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
final class PromiseCheck implements Truth {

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
        if (decision.state() == Decision.State.NONE_FEASIBLE) {
            return feasible(decision).findAny().isEmpty();
        }
        return !decision.gaps().isEmpty()
                && decision.chosen().stream().allMatch(this::isTolerable)
                && problem.question().holds(decision, this);
    }

    @Override
    public int systems() {
        return problem.systems();
    }

    @Override
    public double value(int objective, int system) {
        return goals[objective][system];
    }

    @Override
    public boolean isFeasible(int system) {
        return meets(system, 0);
    }

    @Override
    public boolean isTolerable(int system) {
        return meets(system, 1);
    }

    /** Whether the system meets every constraint, to within this many times its tolerance. */
    private boolean meets(int system, int tolerances) {
        return IntStream.range(0, slacks.length).allMatch(at -> {
            double tolerance = problem.constraints().get(at).tolerance();
            return slacks[at][system] >= -(tolerances + ROUNDING) * tolerance;
        });
    }










}
