package dev.winnow.selection;

import static dev.winnow.selection.ReferenceNoise.noise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.winnow.selection.problem.Goal;
import dev.winnow.selection.problem.Prior;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.problem.RefusalException;
import dev.winnow.selection.problem.Replications;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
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

    /** Shared, so that each constant is solved once. */
    private static final Map<List<Object>, ProcedureSpec> SPECS = new HashMap<>();

    static Stream<String> procedures() {
        return ProcedureKind.ALL.stream().map(ProcedureKind::name);
    }

    private static Trial.Outputs noisy(int seed) {
        return (i, j) -> 0.2 * (i * 5 % SYSTEMS) + (0.6 + 0.15 * i) * noise(seed, i, 0, j);
    }

    private Trial trial(int systems, Goal goal, double delta, Trial.Outputs outputs) {
        return trial(Trial.problem(systems, goal, delta, 0.95), outputs);
    }

    private Trial trial(Problem problem, Trial.Outputs outputs) {
        double sigma = 2 * problem.delta() * Math.sqrt(problem.average());
        Map<String, String> settings =
                Map.of("sigma", String.valueOf(sigma), "switch-cost", "" + 10 * problem.average());
        return new Trial(
                problem,
                SPECS.computeIfAbsent(List.of(name, settings), key -> Trial.spec(name, settings)),
                withControl(outputs, problem.average()));
    }

    /** One that is the same for all systems, and for the replications of one observation. */
    private static Trial.Outputs withControl(Trial.Outputs outputs, int average) {
        return outputs.with((i, j) -> new double[] {noise(99, 0, 1, j / average)});
    }

    private static Problem problem(int average, Prior prior) {
        return Trial.with(
                Trial.problem(SYSTEMS, Goal.MAXIMIZE, DELTA, 0.95), average, Problem.Streams.INDEPENDENT, prior);
    }

    private Trial trial(Trial.Outputs outputs) {
        return trial(SYSTEMS, Goal.MAXIMIZE, DELTA, outputs);
    }

    private void forEachSeed(BiConsumer<Trial.Outputs, Trial.Answer> claim) {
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
    void averagingPairsDecidesAsTheirMeansDoAtTwiceTheReplications() {
        Random random = new Random(1);
        forEachSeed((outputs, decision) -> {
            Trial.Outputs split = (i, j) -> outputs.of(i, j / 2) + (j % 2 == 0 ? i : -i);
            List<Integer> twice =
                    decision.replications().stream().map(count -> 2 * count).toList();
            assertThat(trial(problem(2, Prior.NONE), split).inDisorder(random))
                    .isEqualTo(new Trial.Answer(decision.selected(), decision.switches(), twice));
        });
    }

    @Test
    void priorObservationsCountAsIfTakenAndAreNeverAskedFor() {
        forEachSeed((outputs, decision) -> {
            Map<Integer, Replications> rows = new HashMap<>();
            IntStream.range(0, SYSTEMS)
                    .forEach(i -> rows.put(i, withControl(outputs, 1).rows(i, 0, 2 * i)));
            Trial.Outputs onlyNew = (i, j) -> j < 2 * i ? Double.NaN : outputs.of(i, j);
            assertThat(trial(problem(1, new Prior(rows, Map.of())), onlyNew).inOrder())
                    .isEqualTo(decision);
        });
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

        assertThat(trial.inOrder().replications()).allMatch(count -> count < 2000);
        assertThat(trial.standings().neverVaried()).isFalse();
    }

    @Test
    void aSingleSystemTakesItsFirstStage() {
        assertThat(trial(1, Goal.MAXIMIZE, DELTA, noisy(1)).inOrder()).isEqualTo(new Trial.Answer(0, 1, List.of(10)));
    }

    @Test
    void outputsWhoseVarianceOverflowsAreRefused() {
        Trial trial = trial((i, j) -> 1e200 * noise(1, i, 0, j));

        assumeFalse(name.equals("bechhofer"), "it estimates no variance");
        assertThatThrownBy(trial::inOrder).isInstanceOf(RefusalException.class);
    }
}
