package dev.winnow.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The benchmarks in virtual time give the same figures on every machine, so they are tests too. */
class VirtualTimeTest {
    static void assertAllMet(List<Finding> findings) {
        assertThat(findings).isNotEmpty().allMatch(Finding::met);
    }

    @Test
    void lookaheadMeetsItsCostTargets() {
        assertAllMet(LookaheadCost.againstTargets());
    }
}
