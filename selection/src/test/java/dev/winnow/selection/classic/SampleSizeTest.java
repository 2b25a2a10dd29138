package dev.winnow.selection.classic;

import static dev.winnow.selection.ReferenceNoise.noise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.selection.Trial;
import dev.winnow.selection.problem.Goal;
import dev.winnow.selection.problem.RefusalException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SampleSizeTest {
    private static Trial trial(String procedure, double delta, double gap) {
        return new Trial(
                Trial.problem(2, Goal.MAXIMIZE, delta, 0.95),
                Trial.spec(procedure, Map.of()),
                (i, j) -> gap * i + noise(1, i, 0, j));
    }

    @ParameterizedTest
    @ValueSource(strings = {"rinott", "mss", "mst", "nsgs", "sort-screen"})
    void aCertainNeedPastTheLimitIsRefusedAfterTheFirstStage(String procedure) {
        Trial trial = trial(procedure, 1e-7, 0);

        assertThatThrownBy(trial::inOrder)
                .isInstanceOf(RefusalException.class)
                .hasMessageMatching("With delta 1.0E-7, system 's.' needs [0-9,]{14,} replications.*");
        assertThat(trial.standings().replications()).isEqualTo(20);
    }

    @Test
    void aPossibleNeedPastTheLimitIsOneWarning() {
        Trial trial = trial("kn", 1e-5, 1000);

        assertThat(trial.inOrder().selected()).isEqualTo(1);
        assertThat(trial.warnings).singleElement().asString().contains("might need up to");
    }
}
