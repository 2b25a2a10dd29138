package dev.winnow.selection.question;

import static dev.winnow.selection.question.GivenBounds.EXACT;
import static dev.winnow.selection.question.GivenBounds.system;
import static dev.winnow.selection.question.GivenBounds.within;
import static dev.winnow.selection.question.World.DELTA;
import static dev.winnow.selection.question.World.ROUNDING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.selection.decision.Ruling;
import dev.winnow.selection.problem.Goal;
import dev.winnow.selection.problem.Objective;
import dev.winnow.selection.problem.Question;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every question owes to the race that asks it. */
class QuestionContractTest {
    /** Each is made from the number of the system that is the baseline. */
    static Stream<Named<IntFunction<Question>>> questions() {
        Objective output = within(DELTA);
        return Stream.of(
                Named.of("top", baseline -> new Top(output, 3)),
                Named.of("top by a cost", baseline -> new Top(EXACT, 2)),
                Named.of("pareto", baseline -> new Pareto(List.of(output, within(DELTA / 4)))),
                Named.of("pareto with a cost", baseline -> new Pareto(List.of(EXACT, output))),
                Named.of("versus-baseline", baseline -> new VersusBaseline(output, baseline)),
                Named.of("estimate", baseline -> new Estimate(List.of(output, within(2 * DELTA)))));
    }

    @ParameterizedTest
    @MethodSource("questions")
    void givenWhatItAsksForItSettlesWithEveryGapWithinDelta(IntFunction<Question> make) {
        Question question = make.apply(0);
        World.forAll(question.objectives(), world -> {
            double[] gaps = world.settle(question, ruling -> {}).gaps();

            for (int goal = 0; goal < gaps.length; goal++) {
                assertThat(gaps[goal])
                        .isBetween(0.0, question.objectives().get(goal).deltaAt(0) + ROUNDING);
            }
        });
    }

    @ParameterizedTest
    @MethodSource("questions")
    void itChoosesOnlySystemsThatMeetTheConstraintsAndNeedsNoneThatIsOutButABaseline(IntFunction<Question> make) {
        Question question = make.apply(0);
        World.forAll(
                question.objectives(),
                world -> world.settle(question, ruling -> {
                    GivenBounds bounds = world.bounds();

                    assertThat(IntStream.of(ruling.chosen()))
                            .doesNotHaveDuplicates()
                            .allMatch(bounds::meets);
                    assertThat(IntStream.of(bounds.neededIn(ruling)))
                            .isSubsetOf(
                                    IntStream.concat(IntStream.of(bounds.candidates()), question.reference().stream())
                                            .boxed()
                                            .toList());
                }));
    }

    @ParameterizedTest
    @MethodSource("questions")
    void renumberingTheSystemsRenumbersTheRuling(IntFunction<Question> make) {
        Random random = new Random(1);
        World.forAll(make.apply(0).objectives(), world -> {
            GivenBounds bounds = world.bounds();
            List<Integer> old =
                    new ArrayList<>(IntStream.range(0, bounds.systems()).boxed().toList());
            Collections.shuffle(old, random);
            GivenBounds shuffled =
                    new GivenBounds(old.stream().map(bounds.rows()::get).toList());

            Ruling before = bounds.ask(make.apply(0));
            Ruling after = shuffled.ask(make.apply(old.indexOf(0)));

            assertThat(IntStream.of(after.chosen()).map(old::get).toArray()).isEqualTo(before.chosen());
            assertThat(after.gaps()).isEqualTo(before.gaps());
            assertThat(IntStream.of(shuffled.neededIn(after))
                            .map(old::get)
                            .sorted()
                            .toArray())
                    .isEqualTo(bounds.neededIn(before));
            for (int system = 0; system < bounds.systems(); system++) {
                assertThat(after.label(system)).isEqualTo(before.label(old.get(system)));
            }
        });
    }

    /** The bounds are already in terms in which larger is better, so a question must not turn them over again. */
    @ParameterizedTest
    @MethodSource("questions")
    void minimizingIsRuledAsMaximizingIs(IntFunction<Question> make) {
        Question maximizing = make.apply(0);
        Question minimizing = maximizing.about(maximizing.objectives().stream()
                .map(objective -> new Objective(objective.quantity(), Goal.MINIMIZE, objective.delta()))
                .toList());
        World.forAll(maximizing.objectives(), world -> {
            GivenBounds bounds = world.bounds();

            assertThat(bounds.ask(minimizing).chosen())
                    .isEqualTo(bounds.ask(maximizing).chosen());
            assertThat(bounds.ask(minimizing).gaps())
                    .isEqualTo(bounds.ask(maximizing).gaps());
            assertThat(bounds.neededBy(minimizing)).isEqualTo(bounds.neededBy(maximizing));
        });
    }
}
