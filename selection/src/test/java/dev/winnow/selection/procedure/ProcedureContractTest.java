package dev.winnow.selection.procedure;

import static dev.winnow.selection.ReferenceNoise.noise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.selection.Goal;
import dev.winnow.selection.SampleSizeException;
import dev.winnow.selection.Trial;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What every procedure must do. */
@ParameterizedClass
@MethodSource("procedures")
record ProcedureContractTest(String name) {
    private static final int SEEDS = 15;
    private static final int SYSTEMS = 6;
    private static final double DELTA = 0.5;

    static Stream<String> procedures() {
        return ProcedureKind.ALL.stream().map(ProcedureKind::name);
    }

    private static Trial.Outputs noisy(int seed) {
        return (i, j) -> 0.2 * (i * 5 % SYSTEMS) + (0.6 + 0.15 * i) * noise(seed, i, 0, j);
    }

    private Trial trial(int systems, Goal goal, double delta, Trial.Outputs outputs) {
        return new Trial(Trial.problem(systems, goal, delta, 0.95), Trial.spec(name, Map.of()), outputs);
    }

    private Trial trial(Trial.Outputs outputs) {
        return trial(SYSTEMS, Goal.MAXIMIZE, DELTA, outputs);
    }

    private void forEachSeed(BiConsumer<Trial.Outputs, Trial.Decision> claim) {
        for (int seed = 0; seed < SEEDS; seed++) {
            claim.accept(noisy(seed), trial(noisy(seed)).inOrder());
        }
    }

    @Test
    void theOrderOfArrivalChangesNothing() {
        Random random = new Random(1);
        forEachSeed((outputs, decision) ->
                assertThat(trial(outputs).inDisorder(random)).isEqualTo(decision));
    }

    @Test
    void minimisingIsTheMirrorOfMaximising() {
        forEachSeed((outputs, decision) -> {
            Trial mirror = trial(SYSTEMS, Goal.MINIMIZE, DELTA, (i, j) -> -outputs.of(i, j));
            assertThat(mirror.inOrder()).isEqualTo(decision);
        });
    }

    @Test
    void scalingOutputsAndDeltaKeepsTheSelection() {
        for (double scale : new double[] {1e-9, 1e9}) {
            forEachSeed((outputs, decision) -> {
                Trial scaled = trial(SYSTEMS, Goal.MAXIMIZE, scale * DELTA, (i, j) -> scale * outputs.of(i, j));
                assertThat(scaled.inOrder().selected()).isEqualTo(decision.selected());
            });
        }
    }

    @Test
    void shiftingOutputsByABillionKeepsTheDecision() {
        forEachSeed((outputs, decision) ->
                assertThat(trial((i, j) -> 1e9 + outputs.of(i, j)).inOrder()).isEqualTo(decision));
    }

    @Test
    void constantOutputsEndWithTheFirstOfTheBest() {
        Trial trial = trial((i, j) -> i == 2 || i == 4 ? 0.3 : 0.1);

        assertThat(trial.inOrder().selected()).isEqualTo(2);
        assertThat(trial.standings().neverVaried()).isTrue();
    }

    @Test
    void identicalSystemsEndWithTheFirst() {
        assertThat(trial((i, j) -> noise(1, 0, 0, j)).inOrder().selected()).isZero();
    }

    @Test
    void sumsThatTieAgainAndAgainStillEnd() {
        Trial trial = trial((i, j) -> (i + j) % 2);

        assertThat(trial.inOrder().replications()).allMatch(count -> count < 1000);
        assertThat(trial.standings().neverVaried()).isFalse();
    }

    @Test
    void aSingleSystemTakesItsFirstStage() {
        assertThat(trial(1, Goal.MAXIMIZE, DELTA, noisy(1)).inOrder()).isEqualTo(new Trial.Decision(0, 1, List.of(10)));
    }

    @Test
    void outputsWhoseVarianceOverflowsAreRefused() {
        Trial trial = trial((i, j) -> 1e200 * noise(1, i, 0, j));

        assertThatThrownBy(trial::inOrder).isInstanceOf(SampleSizeException.class);
    }
}
