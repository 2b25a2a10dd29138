package dev.winnow.selection.statistics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ConstantsTest {
    private final Constants constants = new Constants();

    /** The rows of constants.csv for one constant: k, confidence, first stage and value. */
    private static Stream<Arguments> rows(String constant) throws IOException {
        try (InputStream in = ConstantsTest.class.getResourceAsStream("/reference/constants.csv")) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .map(line -> line.split(","))
                    .filter(row -> row[0].equals(constant))
                    .map(row -> Arguments.of(row[1], row[2], row[3], row[4]));
        }
    }

    static Stream<Arguments> eta() throws IOException {
        return rows("gsp-eta");
    }

    @ParameterizedTest
    @MethodSource
    void eta(int systems, double confidence, int firstStage, double value) {
        assertThat(constants.eta(systems, 1 - confidence, firstStage)).isCloseTo(value, within(1e-6 * value));
    }

    static Stream<Arguments> bechhofer() throws IOException {
        return rows("bechhofer");
    }

    @ParameterizedTest
    @MethodSource
    void bechhofer(int systems, double confidence, String noFirstStage, double value) {
        assertThat(constants.bechhofer(systems, 1 - confidence)).isCloseTo(value, within(1e-6 * value));
    }

    static Stream<Arguments> rinott() throws IOException {
        return rows("rinott");
    }

    @ParameterizedTest
    @MethodSource
    void rinott(int systems, double confidence, int firstStage, double value) {
        assertThat(constants.rinott(systems, 1 - confidence, firstStage)).isCloseTo(value, within(1e-6 * value));
    }

    @Test
    void withTwoSystemsAndOneDegreeOfFreedomRinottsConstantIsACauchyQuantile() {
        // The difference of two independent t variables on one degree of freedom is Cauchy with scale 2.
        double quantile = 2 * Math.tan(Math.PI * (0.95 - 0.5));
        assertThat(constants.rinott(2, 0.05, 2)).isCloseTo(quantile, within(1e-6 * quantile));
    }

    @Test
    void aConfidenceThatChanceAloneMeetsGivesZero() {
        assertThat(constants.rinott(2, 0.6, 10)).isZero();
    }
}
