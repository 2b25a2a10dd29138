package dev.winnow.selection.question;

import static dev.winnow.selection.decision.MeanBounds.Feasibility.BREAKS;
import static dev.winnow.selection.decision.MeanBounds.Feasibility.UNKNOWN;
import static dev.winnow.selection.question.GivenBounds.system;
import static dev.winnow.selection.question.GivenBounds.within;
import static dev.winnow.selection.question.World.ROUNDING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.selection.decision.Decision.Verdict;
import dev.winnow.selection.decision.Ruling;
import dev.winnow.selection.problem.Delta;
import dev.winnow.selection.question.GivenBounds.Row;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VersusBaselineTest {
    private static final VersusBaseline VERSUS_FIRST = new VersusBaseline(within(1), 0);

    @Test
    void eachSystemIsBetterWorseOrSimilarAndTheBetterAreChosenBestFirst() {
        Ruling ruling = GivenBounds.of(system(5, 5.5), system(6, 8), system(0, 4), system(5.25, 6), system(7, 20))
                .ask(VERSUS_FIRST);

        assertThat(IntStream.range(0, 5).mapToObj(system -> ruling.label(system).orElseThrow()))
                .containsExactly(Verdict.BASELINE, Verdict.BETTER, Verdict.WORSE, Verdict.SIMILAR, Verdict.BETTER);
        assertThat(ruling.chosen()).containsExactly(4, 1);
        assertThat(ruling.gaps()).containsExactly(1);
        assertThat(ruling.isSettled()).isTrue();
    }

    @Test
    void boundsThatOnlyTouchProveNoDifference() {
        Ruling ruling = GivenBounds.of(system(5, 6), system(6, 7), system(4, 5)).ask(VERSUS_FIRST);

        assertThat(ruling.label(1)).contains(Verdict.SIMILAR);
        assertThat(ruling.label(2)).contains(Verdict.SIMILAR);
    }

    @Test
    void anOpenComparisonIsAPairWithTheBaseline() {
        assertThat(GivenBounds.of(system(3, 7), system(4, 7), system(8, 12))
                        .ask(VERSUS_FIRST)
                        .pairs())
                .containsExactly(new Ruling.Pair(0, 1, 0, 4));
    }

    @Test
    void aWorseSystemsConstraintsDoNotMatterButABetterOnesDo() {
        GivenBounds bounds = GivenBounds.of(
                system(5, 6), system(0, 1).that(UNKNOWN), system(8, 9).that(UNKNOWN));
        Ruling ruling = bounds.ask(VERSUS_FIRST);

        assertThat(ruling.label(1)).contains(Verdict.WORSE);
        assertThat(ruling.label(2)).isEmpty();
        assertThat(ruling.chosen()).isEmpty();
        assertThat(bounds.neededIn(ruling)).containsExactly(2);
    }

    @Test
    void theBaselineNeedNotMeetTheConstraints() {
        Ruling ruling = GivenBounds.of(system(5, 6).that(BREAKS), system(8, 9)).ask(VERSUS_FIRST);

        assertThat(ruling.label(0)).contains(Verdict.BASELINE);
        assertThat(ruling.chosen()).containsExactly(1);
    }

    @Test
    void theBaselinesConstraintsAreSettledOnlyIfNoOtherSystemIsLeft() {
        Row baseline = system(5, 6).that(UNKNOWN);

        assertThat(GivenBounds.of(baseline, system(8, 9)).neededBy(VERSUS_FIRST))
                .isEmpty();
        assertThat(GivenBounds.of(baseline, system(8, 9).that(BREAKS)).neededBy(VERSUS_FIRST))
                .containsExactly(0);
    }

    @Test
    void aRelativeDeltaIsAShareOfTheBaselinesMean() {
        VersusBaseline question = new VersusBaseline(within(new Delta(0.5, Delta.Scale.RELATIVE)), 0);

        assertThat(GivenBounds.of(system(10, 10), system(5.5, 10)).neededBy(question))
                .isEmpty();
        assertThat(GivenBounds.of(system(10, 10), system(10, 15.5)).neededBy(question))
                .containsExactly(0, 1);
    }

    @Test
    void turningTheOutputOverSwapsBetterAndWorse() {
        World.forAll(VERSUS_FIRST.objectives(), world -> {
            GivenBounds bounds = world.bounds();
            Ruling ruling = bounds.ask(VERSUS_FIRST);
            Ruling turned = new GivenBounds(IntStream.range(0, bounds.systems())
                            .mapToObj(system -> system(-bounds.upper(0, system), -bounds.lower(0, system))
                                    .that(bounds.feasibility(system)))
                            .toList())
                    .ask(VERSUS_FIRST);

            assertThat(turned.gaps()).isEqualTo(ruling.gaps());
            IntStream.of(bounds.candidates())
                    .filter(bounds::meets)
                    .forEach(system -> assertThat(turned.label(system))
                            .isEqualTo(ruling.label(system).map(VersusBaselineTest::opposite)));
        });
    }

    @Test
    void noVerdictIsEverWrongAndInTheEndEveryFeasibleSystemHasOne() {
        World.forAll(VERSUS_FIRST.objectives(), world -> {
            Ruling last = world.settle(VERSUS_FIRST, ruling -> {
                for (int system = 0; system < world.bounds().systems(); system++) {
                    double gain = world.truth(0, system) - world.truth(0, 0);
                    assertThat(ruling.label(system).filter(verdict -> !isTrue(verdict, gain, ruling.gaps()[0])))
                            .as("a false verdict on system %d", system)
                            .isEmpty();
                }
            });

            assertThat(IntStream.of(world.feasible()))
                    .allMatch(system -> last.label(system).isPresent());
        });
    }

    private static boolean isTrue(Verdict verdict, double gain, double gap) {
        return switch (verdict) {
            case BETTER -> gain > 0;
            case WORSE -> gain < 0;
            case SIMILAR -> Math.abs(gain) <= gap + ROUNDING;
            case BASELINE -> gain == 0;
            default -> false;
        };
    }

    private static Verdict opposite(Verdict verdict) {
        return switch (verdict) {
            case BETTER -> Verdict.WORSE;
            case WORSE -> Verdict.BETTER;
            default -> verdict;
        };
    }
}
