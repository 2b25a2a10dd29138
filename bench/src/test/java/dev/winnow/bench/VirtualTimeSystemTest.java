package dev.winnow.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The benchmarks in virtual time give the same figures on every machine, so they are tests too. */
@Tag("system")
class VirtualTimeSystemTest {
    private static void assertAllMet(List<Finding> findings) {
        assertThat(findings).isNotEmpty().allMatch(Finding::met);
    }

    @Test
    void lookaheadMeetsItsCostTargets() {
        assertAllMet(LookaheadCost.againstTargets());
    }

    @Test
    void thePublishedFiguresAreReproduced() {
        assertAllMet(PublishedFigures.hongAndNelson());
        assertAllMet(PublishedFigures.boeselNelsonAndKim());
        assertAllMet(PublishedFigures.lognormal());
        assertAllMet(PublishedFigures.controlVariates());
    }

    @Test
    void lookaheadKeepsSlotsBusyForProceduresThatTakeOneSystemAtATime() {
        assertAllMet(LookaheadCost.oneAtATime());
    }

    @Test
    void theProceduresForManySystemsMeetTheirGuarantees() {
        assertAllMet(Guarantees.atScale());
    }

    @Test
    void everyGuaranteeIsMetInSlippage() {
        assertAllMet(Guarantees.inSlippage());
    }

    @Test
    void knWithLookaheadCostsNoMoreThanSerialMst() {
        assertAllMet(LookaheadCost.againstMst());
    }
}
