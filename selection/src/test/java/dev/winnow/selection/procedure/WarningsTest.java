package dev.winnow.selection.procedure;

import static dev.winnow.selection.ReferenceNoise.noise;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.selection.Goal;
import dev.winnow.selection.Trial;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
    @ValueSource(strings = {"kn", "rinott", "bechhofer", "css", "css-a"})
    void wellBehavedOutputsRarelyGetAnyWarning(String procedure) {
        assertThat(warnedRuns(procedure, "", seed -> controlled(seed, z -> z, 0)))
                .isLessThanOrEqualTo(1);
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
