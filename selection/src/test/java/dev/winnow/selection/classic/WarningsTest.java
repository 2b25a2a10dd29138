package dev.winnow.selection.classic;

import static dev.winnow.selection.ReferenceNoise.noise;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.selection.ProcedureKind;
import dev.winnow.selection.ProcedureSpec;
import dev.winnow.selection.Trial;
import dev.winnow.selection.decision.Guarantee;
import dev.winnow.selection.problem.Goal;
import dev.winnow.selection.problem.Prior;
import dev.winnow.selection.problem.Problem;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class WarningsTest {
    private static final int SEEDS = 100;

    /** In how many runs of ten systems a warning has the text. */
    private static long warnedRuns(String procedure, String text, IntFunction<Trial.Outputs> outputs) {
        ProcedureSpec spec = Trial.spec(procedure, Map.of("sigma", "1"));
        return IntStream.range(0, SEEDS)
                .filter(seed -> {
                    Trial trial = new Trial(Trial.problem(10, Goal.MAXIMIZE, 0.5, 0.95), spec, outputs.apply(seed));
                    trial.inOrder();
                    return trial.warnings.stream().anyMatch(warning -> warning.contains(text));
                })
                .count();
    }

    private static Trial.Outputs controlled(int seed, DoubleUnaryOperator shape, double bias) {
        Trial.Outputs outputs = (i, j) -> 0.6 * noise(seed, i, 0, j) + 0.8 * shape.applyAsDouble(noise(seed, i, 1, j));
        return outputs.with((i, j) -> new double[] {shape.applyAsDouble(noise(seed, i, 1, j)) + bias});
    }

    @ParameterizedTest
    @ValueSource(strings = {"race", "kn", "rinott", "bechhofer", "css", "css-a"})
    void wellBehavedOutputsRarelyGetAnyWarning(String procedure) {
        assertThat(warnedRuns(procedure, "", seed -> controlled(seed, z -> z, 0)))
                .isLessThanOrEqualTo(1);
    }

    static Stream<String> proceduresForNormalOutputs() {
        return ProcedureKind.ALL.stream().map(ProcedureKind::name).filter(name -> !name.equals("race"));
    }

    private static Trial finished(String procedure, Problem.Streams streams, Trial.Outputs outputs) {
        Problem problem = Trial.with(Trial.problem(4, Goal.MAXIMIZE, 0.5, 0.95), 1, streams, Prior.NONE);
        Trial trial = new Trial(problem, Trial.spec(procedure, Map.of("sigma", "1")), outputs.with((i, j) ->
                new double[] {noise(2, i, 1, j)}));
        trial.inOrder();
        return trial;
    }

    @ParameterizedTest
    @MethodSource("proceduresForNormalOutputs")
    void outputsThatPlainlyAreNotNormalWithdrawThePromiseAndNameRace(String procedure) {
        Map<String, Trial.Outputs> shapes = Map.of(
                "two values", (i, j) -> noise(1, i, 0, j) > 0 ? 1 : 0,
                "most observations tie", (i, j) -> j % 4 == 0 ? noise(1, i, 0, j) : 0,
                "'s2' have no variance", (i, j) -> i == 2 ? -1 : noise(1, i, 0, j));
        shapes.forEach((objection, outputs) -> {
            Trial trial = finished(procedure, Problem.Streams.INDEPENDENT, outputs);

            assertThat(trial.statement().kind()).isEqualTo(Guarantee.Kind.NONE);
            assertThat(trial.statement().gap()).isEmpty();
            assertThat(trial.statement().shortfall().orElseThrow())
                    .contains(objection, "race")
                    .isIn(trial.warnings);
        });
    }

    @Test
    void wholeNumbersThatSeldomTieKeepThePromise() {
        assertThat(warnedRuns("rinott", "withdrawn", seed -> (i, j) -> Math.rint(3 * noise(seed, i, 0, j))))
                .isZero();
    }

    @ParameterizedTest
    @MethodSource("proceduresForNormalOutputs")
    @ValueSource(strings = "race")
    void aTieIsNeverBrokenInSilence(String procedure) {
        Trial trial = finished(procedure, Problem.Streams.INDEPENDENT, (i, j) -> i % 2 == 1 ? 3 : 1);

        assertThat(trial.warnings).anyMatch(warning -> warning.startsWith("'s1' and 's3' tied"));
    }

    @Test
    void twinsThatKnPartsAtItsFirstStageWithdrawItsPromise() {
        // The twins part only later, and the second is the better. A third keeps the first sampled after the tie.
        Trial trial = finished(
                "kn",
                Problem.Streams.COMMON,
                (i, j) -> i < 2 ? 1 + noise(1, 0, 0, j) + (j > 10 ? 5 * i : 0) : noise(1, i, 0, j));

        assertThat(trial.standings().selected()).hasValue(0);
        assertThat(trial.standings().count(0)).isGreaterThan(trial.standings().count(1));
        assertThat(trial.statement().shortfall().orElseThrow())
                .contains("the differences between 's0' and 's1' have no variance");
    }

    @Test
    void strongSkewIsNoticedAndAveragingIsRecommended() {
        assertThat(warnedRuns("kn", "average: 10", seed -> (i, j) -> Math.exp(noise(seed, i, 0, j)) / 2))
                .isGreaterThan(95);
    }

    @Test
    void skewThatAControlExplainsIsNoProblemForCss() {
        IntFunction<Trial.Outputs> outputs = seed -> controlled(seed, z -> Math.exp(z) - Math.exp(0.5), 0);

        assertThat(warnedRuns("kn", "skewed", outputs)).isGreaterThan(90);
        assertThat(warnedRuns("css", "skewed", outputs)).isLessThan(10);
    }

    @Test
    void aWrongSigmaIsNoticedInAllSystemsOrInOne() {
        assertThat(warnedRuns("bechhofer", "may not hold", seed -> (i, j) -> 1.4 * noise(seed, i, 0, j)))
                .isEqualTo(SEEDS);
        assertThat(warnedRuns("bechhofer", "fewer", seed -> (i, j) -> 0.5 * noise(seed, i, 0, j)))
                .isEqualTo(SEEDS);
        assertThat(warnedRuns("bechhofer", "may not hold", seed -> (i, j) -> (i == 3 ? 2 : 0.9) * noise(seed, i, 0, j)))
                .isGreaterThan(95);
    }

    @Test
    void aControlWhoseStatedMeanIsADeviationOffIsNoticed() {
        assertThat(warnedRuns("css", "stated mean", seed -> controlled(seed, z -> z, 1)))
                .isGreaterThan(95);
    }
}
