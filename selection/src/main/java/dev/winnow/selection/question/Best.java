package dev.winnow.selection.question;

import dev.winnow.selection.decision.Comparisons;
import dev.winnow.selection.decision.Decision;
import dev.winnow.selection.decision.Guarantee;
import dev.winnow.selection.decision.MeanBounds;
import dev.winnow.selection.decision.Ruling;
import dev.winnow.selection.decision.Truth;
import dev.winnow.selection.problem.Budget;
import dev.winnow.selection.problem.Conditions;
import dev.winnow.selection.problem.Delta;
import dev.winnow.selection.problem.Goal;
import dev.winnow.selection.problem.Objective;
import dev.winnow.selection.problem.Output;
import dev.winnow.selection.problem.OutputSet;
import dev.winnow.selection.problem.Prior;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.problem.Question;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** Which system is best, to within delta? */
public record Best(Objective objective) implements Question {
    /** Asks which is best by a model's one output. */
    public Best(Goal goal, Optional<Delta> delta) {
        this(new Objective(Output.named(Output.BARE), goal, delta));
    }

    /** Asks for the best of independent systems, with no budget, averaging, range or prior data. */
    public static Problem among(List<String> names, Goal goal, double delta, double confidence) {
        return new Problem(
                names,
                new Best(goal, Optional.of(Delta.of(delta))),
                confidence,
                Budget.NONE,
                1,
                Problem.Streams.INDEPENDENT,
                OutputSet.UNNAMED,
                Conditions.NONE,
                Prior.NONE);
    }

    @Override
    public String name() {
        return "best";
    }

    @Override
    public List<Objective> objectives() {
        return List.of(objective);
    }

    @Override
    public int upperBoundsAtStake(int systems) {
        return 1;
    }

    @Override
    public Question about(List<Objective> others) {
        return new Best(others.get(0));
    }

    @Override
    public boolean selectsOne() {
        return true;
    }

    @Override
    public void judge(MeanBounds bounds, Ruling ruling) {
        new Top(objective, 1).judge(bounds, ruling);
    }

    @Override
    public boolean holds(Decision decision, Truth truth) {
        return new Top(objective, 1).holds(decision, truth);
    }

    /** Without constraints, comparisons with one leader are enough. The decision is valid until they change. */
    public Decision decide(Comparisons comparisons, Problem problem) {
        int leader = comparisons.leader();
        double tolerance = objective.deltaAt(comparisons.leaderMean());
        double gap = 0;
        for (int system = 0; system < problem.systems(); system++) {
            if (system != leader) {
                gap = Math.max(gap, comparisons.excess(system));
            }
        }
        Decision open = Decision.open(
                OptionalInt.of(leader),
                system -> system == leader || comparisons.excess(system) > tolerance
                        ? Decision.Verdict.CONTENDING
                        : Decision.Verdict.REJECTED,
                Guarantee.soFar(problem.confidence(), gap, comparisons.basis()));
        if (gap > tolerance) {
            return open;
        }
        return Decision.selecting(
                leader,
                open.statement()
                        .ofSelection(delta().isPresent() ? OptionalDouble.of(tolerance) : OptionalDouble.empty()));
    }
}
