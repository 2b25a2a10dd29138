package dev.winnow.selection.question;

import static dev.winnow.selection.question.GivenBounds.span;
import static dev.winnow.selection.question.GivenBounds.system;
import static dev.winnow.selection.question.GivenBounds.within;
import static dev.winnow.selection.question.World.ROUNDING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.selection.decision.Ruling;
import dev.winnow.selection.problem.Delta;
import dev.winnow.selection.question.GivenBounds.Span;
import java.util.List;
import org.junit.jupiter.api.Test;

class EstimateTest {
    private static final Estimate ESTIMATE = new Estimate(List.of(within(1)));

    @Test
    void onlyTheSystemsWhoseIntervalsReachBeyondDeltaAreNeeded() {
        GivenBounds bounds = GivenBounds.of(system(0, 2), system(0, 6), system(8, 9));

        assertThat(bounds.ask(ESTIMATE).chosen()).containsExactly(2, 1, 0);
        assertThat(bounds.ask(ESTIMATE).gaps()).containsExactly(3);
        assertThat(bounds.neededBy(ESTIMATE)).containsExactly(1);
    }

    @Test
    void aLopsidedIntervalIsJudgedByItsLongerSide() {
        GivenBounds bounds = GivenBounds.of(system(new Span(0, 0.25, 1.5)), system(new Span(0, 1.25, 1.5)));

        assertThat(bounds.neededBy(ESTIMATE)).containsExactly(0, 1);
    }

    @Test
    void theWidestIntervalIsTheMostUrgentEvenIfItIsInfinite() {
        Ruling finite = GivenBounds.of(system(0, 4), system(0, 8)).ask(ESTIMATE);
        Ruling infinite = GivenBounds.of(system(0, 4), system(new Span(0, 1, Double.POSITIVE_INFINITY)))
                .ask(ESTIMATE);

        assertThat(finite.urgency(1)).isGreaterThan(finite.urgency(0));
        assertThat(infinite.urgency(1)).isGreaterThan(infinite.urgency(0));
    }

    @Test
    void eachOutputHasItsOwnDeltaAndGap() {
        Estimate both = new Estimate(List.of(within(1), within(10)));
        GivenBounds bounds = GivenBounds.of(system(span(0, 2), span(0, 20)), system(span(0, 1), span(0, 22)));

        assertThat(bounds.ask(both).gaps()).containsExactly(1, 11);
        assertThat(bounds.neededBy(both)).containsExactly(1);
    }

    @Test
    void aRelativeDeltaIsAShareOfEachSystemsOwnMean() {
        Estimate relative = new Estimate(List.of(within(new Delta(0.1, Delta.Scale.RELATIVE))));

        assertThat(GivenBounds.of(system(95, 105), system(5, 15), system(-105, -95))
                        .neededBy(relative))
                .containsExactly(1);
    }

    @Test
    void everyTrueMeanIsWithinTheGapOfItsEstimateAndInTheEndAllFeasibleSystemsHaveOne() {
        World.forAll(ESTIMATE.objectives(), world -> {
            Ruling last = world.settle(ESTIMATE, ruling -> {
                for (int system : ruling.chosen()) {
                    assertThat(Math.abs(world.truth(0, system) - world.bounds().mean(0, system)))
                            .isLessThan(ruling.gaps()[0] + ROUNDING);
                }
            });

            assertThat(last.chosen()).containsExactlyInAnyOrder(world.feasible());
        });
    }
}
