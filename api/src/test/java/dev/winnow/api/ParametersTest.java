package dev.winnow.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParametersTest {
    private final Parameters parameters =
            Parameters.of(Map.of("servers", 3L, "rate", 2.5, "whole", 4.0, "huge", 1L << 40, "rule", "fifo"));

    @Test
    void aNumberIsReadAsEitherTypeWhenNothingIsLost() {
        assertThat(parameters.getDouble("servers")).isEqualTo(3);
        assertThat(parameters.getInt("whole")).isEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rate", "huge", "rule"})
    void nothingIsRoundedOrWrappedToAWholeNumber(String name) {
        assertThatThrownBy(() -> parameters.getInt(name, 1)).hasMessageContaining("'" + name + "' must be a whole");
    }

    @Test
    void aFallbackServesOnlyAMissingValue() {
        assertThat(parameters.getDouble("rate", 9)).isEqualTo(2.5);
        assertThat(parameters.getDouble("absent", 9)).isEqualTo(9);
        assertThatThrownBy(() -> parameters.getDouble("absent")).hasMessage("parameter 'absent' is missing");
    }
}
