package dev.winnow.models;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LognormalModelTest {
    @ParameterizedTest
    @ValueSource(doubles = {0, 1.8, -4, 6.2})
    void drawsHaveTheGivenThreeMoments(double skewness) throws Exception {
        Sample sample = Sample.of("lognormal", Map.of("mean", 5, "sd", 2, "skewness", skewness), 1_000_000);

        sample.assertMeanIs(5);
        sample.assertCentralMomentIs(2, 5, 4);
        sample.assertCentralMomentIs(3, 5, 8 * skewness);
    }
}
