package dev.winnow.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueueModelTest {
    @ParameterizedTest
    @CsvSource({"1,0.891", "2,0.994", "3,1.119", "4,1.256", "5,1.399"})
    void exactAndSimulatedTimesAreTheSteadyStates(int servers, double time) throws Exception {
        Map<String, ?> queue =
                Map.of("servers", servers, "arrival-rate", 4, "service-rate", 5.0 / servers, "capacity", 15);

        Sample sample = Sample.of("queue", queue, 60_000);

        assertThat(Sample.trueMean("queue", queue)).isCloseTo(time, within(0.0005));
        sample.assertMeanIs(Sample.trueMean("queue", queue));
        sample.controls().assertMeanIs(0);
    }

    @Test
    void gammaServiceAgreesWithPollaczekAndKhinchine() throws Exception {
        Sample sample = Sample.of("queue", Map.of("arrival-rate", 0.6, "service-rate", 1, "service", "gamma"), 5000);

        sample.assertMeanIs(1 + 0.6 * 1.5 / (2 * (1 - 0.6)));
        sample.controls().assertMeanIs(0);
    }

    @Test
    void shortestFirstAgreesWithPhippsFormula() throws Exception {
        double load = 0.6;
        double step = 1e-3;
        double wait = IntStream.range(0, 40_000)
                .mapToDouble(i -> (i + 0.5) * step)
                .map(x -> step * Math.exp(-x) * load / Math.pow(1 - load * (1 - (1 + x) * Math.exp(-x)), 2))
                .sum();

        Sample.of("queue", Map.of("arrival-rate", load, "service-rate", 1, "discipline", "shortest-first"), 5000)
                .assertMeanIs(1 + wait);
    }

    @Test
    void aQueueThatWouldGrowForEverIsRefused() {
        assertThatThrownBy(() -> Sample.of("queue", Map.of("arrival-rate", 2, "service-rate", 2), 1))
                .hasMessageStartingWith("parameter 'arrival-rate' must be below");
    }
}
