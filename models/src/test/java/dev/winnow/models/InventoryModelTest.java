package dev.winnow.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InventoryModelTest {
    @ParameterizedTest
    @CsvSource({"20,40,114.176", "20,80,112.742", "40,60,130.550", "40,100,130.699", "60,100,147.382"})
    void exactAndSimulatedCostsAreThePublishedOnes(int reorderAt, int orderUpTo, double cost) throws Exception {
        Map<String, Integer> policy = Map.of("reorder-at", reorderAt, "order-up-to", orderUpTo);

        assertThat(Sample.trueMean("inventory", policy)).isCloseTo(cost, within(0.0005));
        Sample.of("inventory", policy, 40_000).assertMeanIs(cost);
    }

    @Test
    void aPolicyThatOrdersUpToLessThanItsReorderPointIsRefused() {
        assertThatThrownBy(() -> Sample.of("inventory", Map.of("reorder-at", 20, "order-up-to", 10), 1))
                .hasMessage("parameter 'order-up-to' must be at least reorder-at");
    }
}
