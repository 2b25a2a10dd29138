package dev.winnow.bench;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Those that take minutes. */
@Tag("system")
class VirtualTimeSystemTest {
    @Test
    void thePublishedFiguresAreReproduced() {
        VirtualTimeTest.assertAllMet(PublishedFigures.hongAndNelson());
        VirtualTimeTest.assertAllMet(PublishedFigures.boeselNelsonAndKim());
        VirtualTimeTest.assertAllMet(PublishedFigures.lognormal());
    }

    @Test
    void theProceduresForManySystemsMeetTheirGuarantees() {
        VirtualTimeTest.assertAllMet(Guarantees.atScale());
    }

    @Test
    void everyGuaranteeIsMetInSlippage() {
        VirtualTimeTest.assertAllMet(Guarantees.inSlippage());
    }

    @Test
    void knWithLookaheadCostsNoMoreThanSerialMst() {
        VirtualTimeTest.assertAllMet(LookaheadCost.againstMst());
    }
}
