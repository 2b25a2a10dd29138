package dev.winnow.selection.race;

import static dev.winnow.selection.ReferenceNoise.noise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.selection.ProcedureSpec;
import dev.winnow.selection.Trial;
import dev.winnow.selection.problem.Budget;
import dev.winnow.selection.problem.Goal;
import dev.winnow.selection.problem.Prior;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.problem.WinnersCheck;
import dev.winnow.selection.question.VersusBaseline;
import dev.winnow.selection.statistics.Normal;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WinnersCheckTest {
    private static final ProcedureSpec RACE = Trial.spec("race", Map.of());
    private static final int REPEATS = 200;

    /** Three standard errors above the 5% that may be wrong. */
    private static final double MOST_WRONG = 0.05 * REPEATS + 3 * Math.sqrt(0.05 * 0.95 * REPEATS);

    private static final Trial.Outputs FAR_APART = (i, j) -> 10 * i + noise(1, i, 0, j);

    private static Problem shared(int systems, Goal goal, double delta) {
        return Trial.with(Trial.problem(systems, goal, delta, 0.95), 1, Problem.Streams.COMMON, Prior.NONE);
    }

    /** Orders of 130 and 145, of which the second is better by 36. A unit short costs 100 times one left over. */
    private static Trial.Outputs newsvendor(int seed) {
        return (i, j) -> {
            double left = 130 + 15 * i - (100 + 20 * noise(seed, 0, 0, j));
            return Math.max(left, -100 * left);
        };
    }

    private static double wrongRuns(Problem problem, IntFunction<Trial.Outputs> outputs) {
        return IntStream.range(0, REPEATS)
                .filter(seed ->
                        new Trial(problem, RACE, outputs.apply(seed)).inOrder().selected() != 1)
                .count();
    }

    @Test
    void onlyTheWinnerIsRunUntilAnEventOfThreeInAHundredWouldHaveShown() {
        assertThat(new Trial(Trial.checked(shared(3, Goal.MAXIMIZE, 1)), RACE, FAR_APART)
                        .inOrder()
                        .replications())
                .containsExactly(10, 10, 99);
        assertThat(new Trial(shared(3, Goal.MAXIMIZE, 1), RACE, FAR_APART)
                        .inOrder()
                        .replications())
                .containsExactly(10, 10, 10);
    }

    @Test
    void againstABaselineItIsForTheBaselineAndForThoseThatAreNotWorse() {
        Problem best = shared(3, Goal.MAXIMIZE, 1);
        Problem versus = Trial.asking(new VersusBaseline(best.objectives().get(0), 1), best, WinnersCheck.DEFAULT);

        assertThat(new Trial(versus, RACE, FAR_APART).inOrder().replications()).containsExactly(10, 99, 99);
    }

    @Test
    void aBadDayInTheCheckReopensTheRace() {
        Trial.Outputs badDay =
                (i, j) -> i == 1 ? 10 + noise(1, 1, 0, j) - (j % 60 == 59 ? 3000 : 0) : noise(1, 0, 0, j);

        assertThat(new Trial(shared(2, Goal.MAXIMIZE, 1), RACE, badDay)
                        .inOrder()
                        .selected())
                .isOne();
        assertThat(new Trial(Trial.checked(shared(2, Goal.MAXIMIZE, 1)), RACE, badDay)
                        .inOrder()
                        .selected())
                .isZero();
    }

    @Test
    void itKeepsThePromiseToANewsvendor() {
        Problem problem = shared(2, Goal.MINIMIZE, 5);

        assertThat(wrongRuns(problem, WinnersCheckTest::newsvendor)).isGreaterThan(MOST_WRONG);
        assertThat(wrongRuns(Trial.checked(problem), WinnersCheckTest::newsvendor))
                .isLessThan(MOST_WRONG);
    }

    @Test
    void differencesThatVaryOnlyALittleAreGuardedEvenWithoutIt() {
        IntFunction<Trial.Outputs> backup = seed -> (i, j) -> 1000
                + 20 * noise(seed, 0, 0, j)
                + (i == 1 ? 2 + 0.2 * noise(seed, 1, 0, j) : Normal.below(noise(seed, 2, 0, j)) < 0.05 ? 100 : 0);

        assertThat(wrongRuns(shared(2, Goal.MINIMIZE, 2), backup)).isLessThan(MOST_WRONG);
    }

    @Test
    void aBudgetThatCutsItShortSaysSo() {
        Trial trial = new Trial(Trial.checked(shared(3, Goal.MAXIMIZE, 1)).with(Budget.of(60)), RACE, FAR_APART);

        assertThat(trial.inOrder().replications()).containsExactly(10, 10, 40);
        assertThat(trial.statement().shortfall()).hasValue("The budget ran out before the winner's check was done.");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0x1p-30, 0x1p30})
    void noAnswerDependsOnTheUnit(double unit) {
        List<Trial.Outputs> models =
                List.of((i, j) -> 0, (i, j) -> i, (i, j) -> Normal.below(noise(1, i, 0, j)) < 0.01 * (i + 1) ? 1 : 0);
        for (Trial.Outputs model : models) {
            Trial scaled = new Trial(
                    Trial.checked(shared(4, Goal.MINIMIZE, 0.02 * unit)), RACE, (i, j) -> unit * model.of(i, j));

            assertThat(scaled.inOrder())
                    .isEqualTo(new Trial(Trial.checked(shared(4, Goal.MINIMIZE, 0.02)), RACE, model).inOrder());
        }
    }

    @Test
    void outputsOfAnySizeWorkOrAreRefusedByName() {
        Problem problem = Trial.checked(shared(3, Goal.MAXIMIZE, 0.5));

        assertThat(new Trial(problem, RACE, (i, j) -> i == 0 ? -1e308 : i + noise(1, i, 0, j))
                        .inOrder()
                        .selected())
                .isEqualTo(2);
        assertThatThrownBy(new Trial(problem, RACE, (i, j) -> 1e200 * noise(1, i, 0, j))::inOrder)
                .hasMessageContaining("the output 'output' of 's0' varies by too much");
        assertThatThrownBy(new Trial(problem, RACE, (i, j) -> 1e-200 * noise(1, i, 0, j))::inOrder)
                .hasMessageContaining("the output 'output' is too small");
    }
}
