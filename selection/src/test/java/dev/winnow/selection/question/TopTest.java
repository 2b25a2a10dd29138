package dev.winnow.selection.question;

import static dev.winnow.selection.decision.MeanBounds.Feasibility.BREAKS;
import static dev.winnow.selection.decision.MeanBounds.Feasibility.DROPPED;
import static dev.winnow.selection.decision.MeanBounds.Feasibility.UNKNOWN;
import static dev.winnow.selection.question.GivenBounds.EXACT;
import static dev.winnow.selection.question.GivenBounds.exactly;
import static dev.winnow.selection.question.GivenBounds.system;
import static dev.winnow.selection.question.GivenBounds.within;
import static dev.winnow.selection.question.World.DELTA;
import static dev.winnow.selection.question.World.ROUNDING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.selection.decision.Ruling;
import dev.winnow.selection.problem.Delta;
import dev.winnow.selection.problem.Objective;
import dev.winnow.selection.question.GivenBounds.Row;
import dev.winnow.selection.question.GivenBounds.Span;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TopTest {
    private static final Top TOP_TWO = new Top(within(1), 2);
    private static final Top CHEAPEST_TWO = new Top(EXACT, 2);

    @Test
    void systemsThatAreClearOfTheRestAreChosenBestFirstWithNoGap() {
        Ruling ruling = GivenBounds.of(system(4, 7), system(0, 3), system(5, 9)).ask(TOP_TWO);

        assertThat(ruling.chosen()).containsExactly(2, 0);
        assertThat(ruling.gaps()).containsExactly(0);
        assertThat(ruling.isSettled()).isTrue();
        assertThat(ruling.contends(1)).isFalse();
    }

    @Test
    void aRivalThatMayBeExactlyDeltaAheadOfTheLastChosenIsNotNeeded() {
        Ruling ruling = GivenBounds.of(system(8, 9), system(4, 6), system(1, 5)).ask(TOP_TWO);

        assertThat(ruling.gaps()).containsExactly(1);
        assertThat(ruling.isSettled()).isTrue();
    }

    @Test
    void theContestIsBetweenTheChosenAndThoseThatMayBeAheadOfOne() {
        GivenBounds bounds = GivenBounds.of(system(20, 24), system(4, 8), system(3, 7), system(0, 4));

        assertThat(bounds.ask(TOP_TWO).gaps()).containsExactly(3);
        assertThat(bounds.ask(TOP_TWO).contest().orElseThrow().leaders()).containsExactly(0, 1);
        assertThat(bounds.ask(TOP_TWO).contest().orElseThrow().rivals()).containsExactly(2);
    }

    @Test
    void aSureSystemIsChosenOverALikelierOneIfThatProvesASmallerGap() {
        Ruling ruling = GivenBounds.of(system(20, 24), system(new Span(0, 6, 6.5)), system(5.5, 6))
                .ask(TOP_TWO);

        assertThat(ruling.chosen()).containsExactly(0, 2);
        assertThat(ruling.gaps()).containsExactly(1);
    }

    @Test
    void aPlaceStaysEmptyAndNothingIsProvenUntilEnoughSystemsMeetTheConstraints() {
        GivenBounds bounds = GivenBounds.of(system(8, 9), system(0, 1).that(UNKNOWN));

        assertThat(bounds.ask(TOP_TWO).chosen()).containsExactly(0);
        assertThat(bounds.ask(TOP_TWO).gaps()).containsExactly(Double.POSITIVE_INFINITY);
        assertThat(bounds.neededBy(TOP_TWO)).contains(1);
    }

    @Test
    void fewerAreChosenIfFewerAreFeasible() {
        Ruling ruling = GivenBounds.of(
                        system(8, 9).that(BREAKS), system(0, 1), system(8, 9).that(DROPPED))
                .ask(TOP_TWO);

        assertThat(ruling.chosen()).containsExactly(1);
        assertThat(ruling.isSettled()).isTrue();
    }

    @Test
    void aRelativeDeltaIsAShareOfTheChosenMeanThatIsNearestZero() {
        Top top = new Top(within(new Delta(0.1, Delta.Scale.RELATIVE)), 2);

        assertThat(GivenBounds.of(system(99, 101), system(19, 21), system(10, 20.9))
                        .neededBy(top))
                .isEmpty();
        assertThat(GivenBounds.of(system(99, 101), system(19, 21), system(10, 21.1))
                        .neededBy(top))
                .contains(2);
    }

    @Test
    void underAnExactGoalOnlyAsManyAreTriedAsThereArePlaces() {
        GivenBounds bounds = GivenBounds.of(untried(1), untried(4), untried(2), untried(3));

        assertThat(bounds.neededBy(CHEAPEST_TWO)).containsExactly(1, 3);
    }

    @Test
    void underABudgetADearerSystemIsTriedBesideOneThatTakesLong() {
        GivenBounds bounds = GivenBounds.of(system(exactly(4)), untried(3).after(1000), untried(2), untried(1));

        assertThat(bounds.neededBy(CHEAPEST_TWO)).containsExactly(1);
        assertThat(bounds.neededIn(bounds.ask(CHEAPEST_TWO, Ruling.Spending.WITHIN_A_BUDGET)))
                .containsExactly(1, 2);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4})
    void noChosenSystemIsEverMoreThanTheGapBehindTheLastOfTheTrueTop(int places) {
        for (Objective objective : List.of(within(DELTA), EXACT)) {
            World.forAll(List.of(objective), world -> {
                List<Double> top = IntStream.of(world.feasible())
                        .mapToObj(system -> world.truth(0, system))
                        .sorted(Comparator.reverseOrder())
                        .limit(places)
                        .toList();

                Ruling last = world.settle(new Top(objective, places), ruling -> {
                    for (int chosen : ruling.chosen()) {
                        assertThat(world.truth(0, chosen) + ruling.gaps()[0] + ROUNDING)
                                .isGreaterThan(top.get(top.size() - 1));
                    }
                });

                assertThat(last.chosen()).hasSameSizeAs(top);
            });
        }
    }

    private static Row untried(double value) {
        return system(exactly(value)).that(UNKNOWN).after(0);
    }
}
