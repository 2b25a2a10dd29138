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
        VirtualTimeTest.assertAllMet(PublishedFigures.controlVariates());
    }

    @Test
    void lookaheadKeepsSlotsBusyForProceduresThatTakeOneSystemAtATime() {
        VirtualTimeTest.assertAllMet(LookaheadCost.oneAtATime());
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
