package dev.winnow.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;

class NormalModelTest {
    @Test
    void drawsHaveTheGivenMeanAndDeviation() throws Exception {
        Sample sample = Sample.of("normal", Map.of("mean", -3, "sd", 2), 100_000);

        sample.assertMeanIs(-3);
        sample.assertCentralMomentIs(2, -3, 4);
        assertThat(sample.controlValues()).isEmpty();
    }

    @Test
    void theControlHasTheGivenCorrelationAndLeavesTheVarianceAsItWas() throws Exception {
        Sample sample = Sample.of("normal", Map.of("mean", 0, "sd", 2, "control-correlation", -0.7), 100_000);

        sample.assertCentralMomentIs(2, 0, 4);
        sample.controls().assertMeanIs(0);
        sample.map(j -> sample.outputs()[j] * sample.controlValues().get(j)).assertMeanIs(-0.7 * 2);
    }

    @Test
    void aNegativeDeviationIsRefused() {
        assertThatThrownBy(() -> Sample.of("normal", Map.of("mean", 0, "sd", -1), 1))
                .hasMessage("parameter 'sd' must not be negative");
    }
}
