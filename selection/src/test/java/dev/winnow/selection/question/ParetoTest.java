package dev.winnow.selection.question;

import static dev.winnow.selection.decision.MeanBounds.Feasibility.UNKNOWN;
import static dev.winnow.selection.question.GivenBounds.EXACT;
import static dev.winnow.selection.question.GivenBounds.exactly;
import static dev.winnow.selection.question.GivenBounds.span;
import static dev.winnow.selection.question.GivenBounds.system;
import static dev.winnow.selection.question.GivenBounds.within;
import static dev.winnow.selection.question.World.DELTA;
import static dev.winnow.selection.question.World.ROUNDING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.selection.decision.Ruling;
import dev.winnow.selection.problem.Objective;
import dev.winnow.selection.question.GivenBounds.Row;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ParetoTest {
    private static final Pareto PARETO = new Pareto(List.of(within(1), within(1)));
    private static final Pareto WITH_A_COST = new Pareto(List.of(EXACT, within(1)));

    @Test
    void theTradeOffsAreChosenInTheOrderOfTheFirstGoal() {
        Ruling ruling = GivenBounds.of(
                        system(span(0, 2), span(8, 10)),
                        system(span(4, 6), span(0, 1)),
                        system(span(8, 10), span(2, 4)))
                .ask(PARETO);

        assertThat(ruling.chosen()).containsExactly(2, 0);
        assertThat(ruling.gaps()).containsExactly(0, 0);
        assertThat(ruling.isSettled()).isTrue();
    }

    @Test
    void ofTwoSystemsWithTheSameMeansOnlyOneIsChosen() {
        Row twin = system(span(0, 1), span(0, 1));
        Ruling ruling = GivenBounds.of(twin, twin).ask(PARETO);

        assertThat(ruling.chosen()).hasSize(1);
        assertThat(ruling.isSettled()).isTrue();
    }

    @Test
    void aSystemThatMayBeAheadInOneGoalIsOpenInThatGoal() {
        GivenBounds wideRival = GivenBounds.of(system(span(8, 9), span(5, 6)), system(span(0, 1), span(2, 8)));

        assertThat(wideRival.ask(PARETO).gaps()).containsExactly(0, 3);
        assertThat(wideRival.ask(PARETO).pairs())
                .singleElement()
                .extracting("objective", "first", "second")
                .containsExactly(1, 1, 0);
    }

    @Test
    void aChosenSystemThatMayBeBeatenInEveryGoalKeepsTheQuestionOpen() {
        GivenBounds bounds = GivenBounds.of(system(span(8, 9), span(5, 6)), system(span(0, 1), span(2, 12)));

        assertThat(bounds.ask(PARETO).chosen()).containsExactly(0, 1);
        assertThat(bounds.ask(PARETO).isSettled()).isFalse();
        assertThat(bounds.neededBy(PARETO)).containsExactly(0, 1);
    }

    @Test
    void anExactGoalHasNoToleranceSoTheCheapestIsChosenByAnyMargin() {
        Ruling ruling = GivenBounds.of(system(exactly(1), span(8, 9)), system(exactly(1.001), span(0, 1)))
                .ask(WITH_A_COST);

        assertThat(ruling.chosen()).containsExactly(1, 0);
        assertThat(ruling.isSettled()).isTrue();
    }

    @Test
    void constraintsAreSettledOnlyForASystemThatCouldJoinTheFront() {
        GivenBounds bounds = GivenBounds.of(
                system(span(4, 5), span(4, 5)),
                system(span(8, 9), span(0, 1)).that(UNKNOWN),
                system(span(0, 1), span(0, 1)).that(UNKNOWN));

        assertThat(bounds.ask(PARETO).chosen()).containsExactly(0);
        assertThat(bounds.neededBy(PARETO)).containsExactly(1);
    }

    @Test
    void nothingIsProvenWhileNoSystemMeetsTheConstraints() {
        Ruling ruling =
                GivenBounds.of(system(span(4, 5), span(4, 5)).that(UNKNOWN)).ask(PARETO);

        assertThat(ruling.chosen()).isEmpty();
        assertThat(ruling.gaps()).containsOnly(Double.POSITIVE_INFINITY);
    }

    static Stream<Named<List<Objective>>> goals() {
        return Stream.of(
                Named.of("two outputs", List.of(within(DELTA), within(DELTA / 4))),
                Named.of("a cost and an output", List.of(EXACT, within(DELTA))),
                Named.of("three goals", List.of(within(DELTA), EXACT, within(2 * DELTA))));
    }

    @ParameterizedTest
    @MethodSource("goals")
    void theChosenAreThoseThatAComparisonOfAllPairsOfMeansLeaves(List<Objective> goals) {
        World.forAll(goals, world -> {
            GivenBounds bounds = world.bounds();
            int[] accepted =
                    IntStream.of(bounds.candidates()).filter(bounds::meets).toArray();
            int[] front = IntStream.of(accepted)
                    .filter(system -> IntStream.of(accepted)
                            .noneMatch(other -> IntStream.range(0, goals.size())
                                    .allMatch(goal -> bounds.mean(goal, other) > bounds.mean(goal, system))))
                    .toArray();

            assertThat(bounds.ask(new Pareto(goals)).chosen()).containsExactlyInAnyOrder(front);
        });
    }

    @ParameterizedTest
    @MethodSource("goals")
    void bothHalvesOfThePromiseAlwaysHoldWithTheGapsInPlaceOfDelta(List<Objective> goals) {
        World.forAll(
                goals,
                world -> world.settle(new Pareto(goals), ruling -> {
                    for (int system : world.feasible()) {
                        long[] leads = IntStream.of(ruling.chosen())
                                .mapToLong(chosen -> goalsAhead(world, system, chosen, ruling.gaps()))
                                .toArray();
                        if (leads.length > 0) {
                            assertThat(leads)
                                    .as("a match for system %d", system)
                                    .contains(0);
                        }
                        assertThat(leads)
                                .as("those that system %d beats", system)
                                .doesNotContain(goals.size());
                    }
                }));
    }

    /** In how many goals one system is truly more than the gap ahead of another. */
    private static long goalsAhead(World world, int system, int other, double[] gaps) {
        return IntStream.range(0, gaps.length)
                .filter(goal -> world.truth(goal, system) - world.truth(goal, other) > gaps[goal] + ROUNDING)
                .count();
    }
}
