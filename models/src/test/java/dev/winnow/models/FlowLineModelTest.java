package dev.winnow.models;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.api.Parameters;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlowLineModelTest {
    private static List<Map<String, ?>> systems(int total) {
        return BuiltinModels.create("flow-line").systems(Parameters.of(Map.of("total", total)));
    }

    @ParameterizedTest
    @CsvSource({"20,3249", "50,57624", "128,1016127"})
    void itListsThePublishedNumberOfSystems(int total, int count) {
        assertThat(systems(total).size()).isEqualTo(count);
    }

    @Test
    void everySystemIsDistinctAndSharesOutTheTotal() {
        assertThat(new HashSet<>(systems(20))).hasSize(3249).map(Parameters::of).allSatisfy(system -> {
            assertThat(system.getInt("r1") + system.getInt("r2") + system.getInt("r3"))
                    .isEqualTo(20);
            assertThat(system.getInt("b2") + system.getInt("b3")).isEqualTo(20);
            assertThat(system.names()).allMatch(name -> system.getInt(name) > 0);
        });
    }

    @ParameterizedTest
    @CsvSource({"6,7,7,12,8,5.776122", "16,17,17,29,21,15.697585"})
    void theMeanTimeBetweenJobsIsThatOfTheMarkovChain(int r1, int r2, int r3, int b2, int b3, double throughput)
            throws Exception {
        Sample sample = Sample.of("flow-line", Map.of("r1", r1, "r2", r2, "r3", r3, "b2", b2, "b3", b3), 10_000);

        sample.map(j -> 1 / sample.outputs()[j]).assertMeanIs(1 / throughput);
    }
}
