package dev.winnow.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;

class NormalModelTest {
    @Test
    void drawsHaveTheGivenMeanAndDeviation() throws Exception {
        Sample sample = Sample.of("normal", Map.of("mean", -3, "sd", 2), 100_000);

        sample.assertMeanIs(-3);
        assertThat(sample.deviation()).isCloseTo(2, within(4 * 2 / Math.sqrt(2.0 * sample.size())));
    }

    @Test
    void aNegativeDeviationIsRefused() {
        assertThatThrownBy(() -> Sample.of("normal", Map.of("mean", 0, "sd", -1), 1))
                .hasMessage("parameter 'sd' must not be negative");
    }
}
