package dev.winnow.bench;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Those that take minutes. */
@Tag("system")
class VirtualTimeSystemTest {
    @Test
    void knWithLookaheadCostsNoMoreThanSerialMst() {
        VirtualTimeTest.assertAllMet(LookaheadCost.againstMst());
    }
}
