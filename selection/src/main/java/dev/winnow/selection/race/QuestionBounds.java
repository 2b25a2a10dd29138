package dev.winnow.selection.race;

import dev.winnow.selection.decision.MeanBounds;
import dev.winnow.selection.problem.Conditions;
import dev.winnow.selection.problem.Constraint;
import dev.winnow.selection.problem.Goal;
import dev.winnow.selection.problem.Objective;
import dev.winnow.selection.problem.Output;
import dev.winnow.selection.problem.Parameter;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.problem.Quantity;
import dev.winnow.selection.sampling.ProcedureContext;
import dev.winnow.selection.statistics.Constants;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The bounds under a question: one set for each goal and each constraint that is an output, with alpha shared among
 * them. A parameter is exact, and takes none.
 */
final class QuestionBounds implements MeanBounds {
    /** The upper bounds get this share of an output's alpha if only a few have to hold, and else half. */
    private static final double SHARE_OF_FEW = 0.7;

    /** When systems may be dropped, the upper bounds keep this share of their alpha until the first is. */
    private static final double SHARE_BEFORE_DROPS = 0.8;

    private final Problem problem;
    private final Samples counts;
    private final boolean fewAreAtStake;

    // Each is null where the quantity is a parameter.
    private final List<@Nullable OutputBounds> goals = new ArrayList<>();
    private final List<@Nullable OutputBounds> limits = new ArrayList<>();

    private final Feasibility[] feasibility;
    private int lateDrops;

    QuestionBounds(ProcedureContext context, Samples counts, Constants constants) {
        this.counts = counts;
        problem = context.problem();
        int systems = problem.systems();
        int atStake = problem.question().upperBoundsAtStake(systems);
        fewAreAtStake = atStake < systems;
        long random = problem.quantities().filter(Output.class::isInstance).count();
        double share = fewAreAtStake ? SHARE_OF_FEW : 0.5;
        double ofUpper = share * problem.alpha() / random / atStake;
        double ofLower = (1 - share) * problem.alpha() / random / systems;
        BiFunction<Quantity, Goal, @Nullable OutputBounds> make = (quantity, goal) -> quantity instanceof Output output
                ? new OutputBounds(context, output, goal, counts.looks(), ofUpper, ofLower, constants)
                : null;
        problem.objectives().forEach(objective -> goals.add(make.apply(objective.quantity(), objective.goal())));
        problem.constraints().forEach(constraint -> limits.add(make.apply(constraint.quantity(), constraint.side())));

        feasibility = new Feasibility[systems];
        Arrays.setAll(feasibility, this::judge);
        if (problem.conditions().onFailure() == Conditions.OnFailure.DROP) {
            tighten(SHARE_BEFORE_DROPS);
        }
    }

    /** Bounds these systems anew, since each is at a new look. */
    void update(int[] systems) {
        outputs().forEach(output -> output.update(systems));
        Arrays.setAll(
                feasibility,
                system -> feasibility[system] == Feasibility.DROPPED ? Feasibility.DROPPED : judge(system));
    }

    /**
     * Which systems fail at their first look is fixed before any comparison. A later drop may depend on the others'
     * luck, and makes one more system's upper bounds matter. So the shares after j such drops add up to 1 over all j.
     */
    void drop(int[] systems) {
        int before = lateDrops;
        for (int system : systems) {
            feasibility[system] = Feasibility.DROPPED;
            lateDrops += count(system) > 0 ? 1 : 0;
        }
        if (lateDrops > before) {
            tighten((1 - SHARE_BEFORE_DROPS) / lateDrops / (lateDrops + 1.0));
        }
    }

    /** Whether every bound on a goal holds together with all others, both ways. */
    boolean allHold() {
        return !fewAreAtStake;
    }

    /** The most by which the system seems to miss a constraint, in tolerances. */
    double miss(int system) {
        double worst = Double.NEGATIVE_INFINITY;
        for (int at = 0; at < limits.size(); at++) {
            OutputBounds output = limits.get(at);
            Constraint constraint = problem.constraints().get(at);
            if (output != null) {
                worst = Math.max(
                        worst,
                        (constraint.side().orient(constraint.limit()) - output.mean(system)) / constraint.tolerance());
            }
        }
        return worst;
    }

    /** Returns the system's sample in a goal, or nothing if the goal is a parameter. */
    Optional<Sample> sample(int objective, int system) {
        return Optional.ofNullable(goals.get(objective)).map(output -> output.of(system));
    }

    @Override
    public int systems() {
        return feasibility.length;
    }

    @Override
    public Feasibility feasibility(int system) {
        return feasibility[system];
    }

    @Override
    public boolean looksFeasible(int system) {
        return meets(system) || (count(system) > 0 && miss(system) <= 1);
    }

    @Override
    public int count(int system) {
        return counts.count(system);
    }

    @Override
    public double mean(int objective, int system) {
        OutputBounds output = goals.get(objective);
        return output == null ? exact(objective, system) : output.mean(system);
    }

    @Override
    public double standardError(int objective, int system) {
        OutputBounds output = goals.get(objective);
        return output == null ? 0 : output.of(system).standardError();
    }

    @Override
    public double lower(int objective, int system) {
        OutputBounds output = goals.get(objective);
        return output == null ? exact(objective, system) : output.lower(system);
    }

    @Override
    public double upper(int objective, int system) {
        OutputBounds output = goals.get(objective);
        return output == null ? exact(objective, system) : output.upper(system);
    }

    private double exact(int index, int system) {
        Objective objective = problem.objectives().get(index);
        return objective.goal().orient(((Parameter) objective.quantity()).of(system));
    }

    /** A system that is proven to miss a limit breaks it, even if it is within the tolerance. */
    private Feasibility judge(int system) {
        Feasibility found = Feasibility.MEETS;
        for (int at = 0; at < limits.size(); at++) {
            OutputBounds output = limits.get(at);
            Constraint constraint = problem.constraints().get(at);
            double limit = constraint.side().orient(constraint.limit());
            if (output == null
                    ? constraint.slack(((Parameter) constraint.quantity()).of(system)) < 0
                    : output.upper(system) < limit) {
                return Feasibility.BREAKS;
            }
            if (output != null && output.lower(system) < limit - constraint.tolerance()) {
                found = Feasibility.UNKNOWN;
            }
        }
        return found;
    }

    private void tighten(double share) {
        if (fewAreAtStake) {
            outputs().forEach(output -> output.tighten(share));
        }
    }

    private Stream<OutputBounds> outputs() {
        return Stream.concat(goals.stream(), limits.stream()).filter(Objects::nonNull);
    }
}
