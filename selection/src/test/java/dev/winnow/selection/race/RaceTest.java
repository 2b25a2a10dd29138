package dev.winnow.selection.race;

import static dev.winnow.selection.ReferenceNoise.noise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.selection.ProcedureSpec;
import dev.winnow.selection.Trial;
import dev.winnow.selection.decision.Guarantee;
import dev.winnow.selection.problem.Budget;
import dev.winnow.selection.problem.Conditions;
import dev.winnow.selection.problem.Delta;
import dev.winnow.selection.problem.Goal;
import dev.winnow.selection.problem.Objective;
import dev.winnow.selection.problem.Output;
import dev.winnow.selection.problem.OutputRange;
import dev.winnow.selection.problem.OutputSet;
import dev.winnow.selection.problem.Prior;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.question.Best;
import dev.winnow.selection.statistics.Constants;
import dev.winnow.selection.statistics.Normal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A quick sample of what the benchmarks measure at length. */
class RaceTest {
    private static final ProcedureSpec RACE = Trial.spec("race", Map.of());
    private static final int REPEATS = 150;

    /** Three standard errors above the 5% that may be wrong. */
    private static final double MOST_WRONG = 0.05 * REPEATS + 3 * Math.sqrt(0.05 * 0.95 * REPEATS);

    private static double uniform(int seed, int system, int index) {
        return Normal.below(noise(seed, system, 0, index));
    }

    private static Problem problem(int systems, double delta) {
        return Trial.problem(systems, Goal.MAXIMIZE, delta, 0.95);
    }

    private static Problem inUnitRange(Problem plain) {
        Output share = new Output("share", "", Optional.of(new OutputRange(0, 1)));
        return new Problem(
                plain.names(),
                new Best(new Objective(share, plain.goal(), plain.question().delta())),
                plain.confidence(),
                plain.budget(),
                1,
                plain.streams(),
                new OutputSet(List.of(share), OutputSet.Binding.LONE_AND_GOAL),
                Conditions.NONE,
                Prior.NONE);
    }

    /** The last system leads all others by the lead. A run is wrong if any gap that it stated was. */
    private static long wrongRuns(Problem problem, double lead, IntFunction<Trial.Outputs> outputs) {
        return IntStream.range(0, REPEATS)
                .filter(seed -> {
                    Trial trial = new Trial(problem, RACE, outputs.apply(seed));
                    trial.inOrder();
                    assertThat(trial.gaps).isNotEmpty();
                    return trial.gaps.stream()
                            .anyMatch(gap -> gap.leader() != problem.systems() - 1 && gap.size() < lead);
                })
                .count();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 8, 25})
    void everyGapIsTrueOfRareEventsWithOrWithoutARange(int systems) {
        IntFunction<Trial.Outputs> served =
                seed -> (i, j) -> uniform(seed, i, j) < (i == systems - 1 ? 0.98 : 0.9) ? 1 : 0;

        assertThat((double) wrongRuns(problem(systems, 0.079), 0.08, served)).isLessThan(MOST_WRONG);
        assertThat((double) wrongRuns(inUnitRange(problem(systems, 0.079)), 0.08, served))
                .isLessThan(MOST_WRONG);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 8, 25})
    void everyGapIsTrueOfSkewedOutputsUnderADeltaOrABudget(int systems) {
        IntFunction<Trial.Outputs> skewed =
                seed -> (i, j) -> (i == systems - 1 ? 1 : 0) + Math.exp(noise(seed, i, 0, j));
        Problem budgeted = problem(systems, 1).withDelta(Optional.empty()).with(Budget.of(60L * systems));

        assertThat((double) wrongRuns(problem(systems, 0.99), 1, skewed)).isLessThan(MOST_WRONG);
        assertThat((double) wrongRuns(budgeted, 1, skewed)).isLessThan(MOST_WRONG);
    }

    @Test
    void onlyARangeAllowsForAnEventThatHasNotShown() {
        // The first system gives 1, but for one failure in 200 that first comes at its 200th replication.
        Trial.Outputs trap = (i, j) -> i == 0 ? (j % 200 == 199 ? 0 : 1) : 0.997 + 0.002 * uniform(1, i, j);
        Problem problem = problem(2, 0.002);

        assertThat(new Trial(problem, RACE, trap).inOrder().selected()).isZero();
        assertThat(new Trial(inUnitRange(problem), RACE, trap).inOrder().selected())
                .isOne();
    }

    @Test
    void nobodyIsOutForBeingTied() {
        // Nothing varies before the 90th replication, and the constants point the wrong way.
        Trial.Outputs penalised = (i, j) -> i == 0 ? (j % 90 == 89 ? -1000 : 3) : 1;

        assertThat(new Trial(Trial.checked(problem(3, 1)), RACE, penalised)
                        .inOrder()
                        .selected())
                .isOne();
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "5, 3", "30, 1"})
    void aBudgetIsSpentToTheLastWholeObservation(int systems, int average) {
        Problem problem = Trial.with(problem(systems, 1e-3), average, Problem.Streams.INDEPENDENT, Prior.NONE)
                .with(Budget.of(1000));
        Trial trial = new Trial(problem, RACE, (i, j) -> noise(1, i, 0, j));
        trial.inOrder();

        assertThat(trial.standings().replications()).isEqualTo(1000 / average * average);
        assertThat(trial.statement().delta()).isEmpty();
        assertThat(trial.statement().gap().orElseThrow()).isGreaterThan(1e-3);
        assertThat(trial.statement().shortfall()).hasValue("The budget ran out before the gap was within delta.");
    }

    @Test
    void aBudgetThatEndsAmongConstantsPromisesNothing() {
        Trial trial = new Trial(Trial.checked(problem(2, 1)).with(Budget.of(100)), RACE, (i, j) -> i);

        assertThat(trial.inOrder().selected()).isOne();
        assertThat(trial.statement().kind()).isEqualTo(Guarantee.Kind.NONE);
        assertThat(trial.statement().gap()).isEmpty();
    }

    @Test
    void aRelativeDeltaIsAShareOfTheSelectedMeanAndIsRefusedAroundZero() {
        Problem relative = problem(3, 1).withDelta(Optional.of(new Delta(0.05, Delta.Scale.RELATIVE)));
        Trial trial = new Trial(relative, RACE, (i, j) -> -8 + noise(1, i, 0, j));
        int selected = trial.inOrder().selected();
        double share = 0.05 * -trial.standings().mean(selected);

        assertThat(trial.statement().delta()).hasValue(share);
        assertThat(trial.statement().gap().orElseThrow()).isBetween(share / 2, share);
        assertThatThrownBy(new Trial(relative, RACE, (i, j) -> noise(1, 0, 0, j) + 0.5 * noise(1, i, 1, j))::inOrder)
                .hasMessageContaining("can't be told from zero");
        Trial allZero = new Trial(relative, RACE, (i, j) -> 0);
        allZero.inOrder();
        assertThat(allZero.warnings).anyMatch(warning -> warning.contains("can't be told from zero"));
    }

    @Test
    void commonRandomNumbersSaveReplicationsAmongManySystems() {
        Trial.Outputs shared = (i, j) -> 0.02 * i + noise(1, 0, 1, j) + 0.1 * noise(1, i, 0, j);
        Trial apart = new Trial(problem(40, 0.1), RACE, shared);
        Trial paired = new Trial(Trial.with(problem(40, 0.1), 1, Problem.Streams.COMMON, Prior.NONE), RACE, shared);
        apart.inOrder();

        assertThat(paired.inOrder().selected()).isGreaterThanOrEqualTo(35);
        assertThat(paired.standings().replications())
                .isLessThan(apart.standings().replications() / 4);
    }

    @Test
    void separateBoundsTakeOverWhenPairsWouldKeepTooMuch() {
        Problem problem = problem(4, 0.1);
        Trial.Outputs outputs = (i, j) -> (i == 2 ? 0.11 : 0) + noise(1, i, 0, j);
        Supplier<Trial> cramped = () -> new Trial(
                problem, sampling -> new Race(sampling, 10, new Constants(), 200), RACE.guarantee(problem), outputs);
        Trial trial = cramped.get();
        Trial.Answer answer = trial.inOrder();

        assertThat(answer.selected()).isEqualTo(2);
        assertThat(trial.statement().gap().orElseThrow()).isLessThanOrEqualTo(0.1);
        assertThat(answer)
                .isEqualTo(cramped.get().inDisorder(new Random(1)))
                .isNotEqualTo(new Trial(problem, RACE, outputs).inOrder());
    }
}
