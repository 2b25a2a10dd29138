package dev.winnow.coordinator.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.coordinator.run.Fixtures;
import dev.winnow.coordinator.run.Outcome;
import dev.winnow.coordinator.virtual.VirtualCluster;
import dev.winnow.protocol.Effort;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchedulesTest {
    private static Outcome run(String procedure, ScheduleKind schedule, int slots, double switchCost) {
        return new VirtualCluster(slots, switchCost).run(Fixtures.plan(procedure, 8, schedule), Fixtures.outputs(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"rinott", "kn", "mss", "mst"})
    void serialRunsJustWhatThePaperCountsOnOneSlot(String procedure) {
        Outcome outcome = run(procedure, ScheduleKind.SERIAL, 4, 10);

        Effort effort = outcome.execution().effort();
        assertThat(outcome.execution().slots()).isEqualTo(1);
        assertThat(effort.replications()).isEqualTo(outcome.standings().replications());
        // Two visits in a row to one system are two switches but one load.
        assertThat(effort.loads())
                .isBetween(
                        outcome.standings().switches() - 2, outcome.standings().switches());
        assertThat(outcome.execution().wallNanos())
                .isEqualTo((effort.replications() + 10 * effort.loads()) * VirtualCluster.REPLICATION_NANOS);
    }

    @Test
    void eagerRunsNothingUnneededAndUsesItsSlots() {
        Outcome eager = run("rinott", ScheduleKind.EAGER, 4, 0);

        assertThat(eager.execution().effort().replications())
                .isEqualTo(eager.standings().replications());
        assertThat(eager.execution().wallNanos())
                .isLessThan(run("rinott", ScheduleKind.SERIAL, 1, 0).execution().wallNanos() / 2);
    }

    @Test
    void whenLoadsAreDearLookaheadLoadsEachSystemOnce() {
        assertThat(run("kn", ScheduleKind.LOOKAHEAD, 1, 10_000)
                        .execution()
                        .effort()
                        .loads())
                .isEqualTo(8);
    }

    @Test
    void withMoreSlotsThanSystemsLookaheadSplitsASystem() {
        assertThat(run("rinott", ScheduleKind.LOOKAHEAD, 32, 1).execution().wallNanos())
                .isLessThan(
                        run("rinott", ScheduleKind.LOOKAHEAD, 8, 1).execution().wallNanos() / 2);
    }
}
