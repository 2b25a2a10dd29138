package dev.winnow.selection.question;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.selection.decision.Decision;
import dev.winnow.selection.decision.Guarantee;
import dev.winnow.selection.decision.Interval;
import dev.winnow.selection.decision.ProvenIntervals;
import dev.winnow.selection.decision.Truth;
import dev.winnow.selection.problem.Goal;
import dev.winnow.selection.problem.Objective;
import dev.winnow.selection.problem.Output;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** Each question knows a false answer from a true one. Every gap here is 1. */
class HoldsTest {
    private static final Objective GOAL = new Objective(Output.named("profit"), Goal.MAXIMIZE, Optional.empty());

    /** All systems are feasible. The values are by goal and system. */
    private record Values(List<List<Double>> byGoal) implements Truth {
        @Override
        public int systems() {
            return byGoal.get(0).size();
        }

        @Override
        public double value(int objective, int system) {
            return byGoal.get(objective).get(system);
        }

        @Override
        public boolean isFeasible(int system) {
            return true;
        }

        @Override
        public boolean isTolerable(int system) {
            return true;
        }
    }

    private static final Truth ONE_GOAL = new Values(List.of(List.of(10.0, 9.0, 8.0, 5.0)));

    private static Decision decision(
            List<Integer> chosen, IntFunction<Decision.Verdict> verdicts, ProvenIntervals proven) {
        Guarantee statement = Guarantee.soFar(0.95, 1, Guarantee.Basis.WIDENED);
        return new Decision(
                Decision.State.ANSWERED, OptionalInt.empty(), chosen, verdicts, statement, List.of(1.0, 1.0), proven);
    }

    private static Decision choosing(Integer... chosen) {
        return decision(List.of(chosen), system -> Decision.Verdict.REJECTED, ProvenIntervals.NONE);
    }

    private static Decision calling(int called, Decision.Verdict verdict) {
        return decision(
                List.of(), system -> system == called ? verdict : Decision.Verdict.UNDECIDED, ProvenIntervals.NONE);
    }

    @Test
    void theBestMayBeMissedByTheGapAndNoMore() {
        assertThat(new Best(GOAL).holds(choosing(1), ONE_GOAL)).isTrue();
        assertThat(new Best(GOAL).holds(choosing(2), ONE_GOAL)).isFalse();
    }

    @Test
    void theTopIsJudgedByItsLastPlaceAndMayNotLeaveAPlaceEmpty() {
        Top two = new Top(GOAL, 2);

        assertThat(two.holds(choosing(0, 2), ONE_GOAL)).isTrue();
        assertThat(two.holds(choosing(0, 3), ONE_GOAL)).isFalse();
        assertThat(two.holds(choosing(0), ONE_GOAL)).isFalse();
    }

    @Test
    void eachVerdictAgainstTheBaselineMustBeTrue() {
        VersusBaseline versus = new VersusBaseline(GOAL, 1);

        assertThat(versus.holds(calling(0, Decision.Verdict.BETTER), ONE_GOAL)).isTrue();
        assertThat(versus.holds(calling(2, Decision.Verdict.SIMILAR), ONE_GOAL)).isTrue();
        assertThat(versus.holds(calling(2, Decision.Verdict.BETTER), ONE_GOAL)).isFalse();
        assertThat(versus.holds(calling(0, Decision.Verdict.WORSE), ONE_GOAL)).isFalse();
        assertThat(versus.holds(calling(3, Decision.Verdict.SIMILAR), ONE_GOAL)).isFalse();
        assertThat(versus.holds(calling(3, Decision.Verdict.INFEASIBLE), ONE_GOAL))
                .isFalse();
    }

    @Test
    void aFrontMatchesEverySystemAndHasNoneThatIsBeaten() {
        Pareto pareto = new Pareto(List.of(GOAL, GOAL));
        Truth truth = new Values(List.of(List.of(10.0, 0.0, 5.0), List.of(5.0, 10.0, 0.0)));

        assertThat(pareto.holds(choosing(0, 1), truth)).isTrue();
        assertThat(pareto.holds(choosing(0), truth)).isFalse();
        assertThat(pareto.holds(choosing(0, 1, 2), truth)).isFalse();
    }

    @Test
    void everyEstimatesIntervalMustCoverItsMean() {
        Estimate estimate = new Estimate(List.of(GOAL));
        ProvenIntervals proven = new ProvenIntervals(
                (goal, system) -> Optional.of(new Interval(9, 8, 10)), ProvenIntervals.NONE.gains());

        assertThat(estimate.holds(decision(List.of(0, 1, 2), system -> Decision.Verdict.ACCEPTED, proven), ONE_GOAL))
                .isTrue();
        assertThat(estimate.holds(decision(List.of(0, 3), system -> Decision.Verdict.ACCEPTED, proven), ONE_GOAL))
                .isFalse();
    }
}
