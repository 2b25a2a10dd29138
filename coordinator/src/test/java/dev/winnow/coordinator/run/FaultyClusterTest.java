package dev.winnow.coordinator.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.coordinator.schedule.ScheduleKind;
import dev.winnow.coordinator.virtual.FaultyCluster;
import dev.winnow.coordinator.virtual.VirtualCluster;
import dev.winnow.selection.ProcedureKind;
import dev.winnow.selection.ProcedureSpec;
import dev.winnow.selection.problem.Budget;
import dev.winnow.selection.problem.Delta;
import dev.winnow.selection.problem.Limits;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FaultyClusterTest {
    private static FaultyCluster faulty(RunSpec plan, int seed) {
        return new FaultyCluster(plan, Fixtures.outputs(seed), seed, FaultyCluster.Defect.NONE);
    }

    @Test
    void noFaultOfTheNetworkAWorkerOrTheCoordinatorChangesTheDecision() {
        Map<FaultyCluster.Fault, Integer> faults = new TreeMap<>();
        for (int seed = 0; seed < 400; seed++) {
            String procedure =
                    ProcedureKind.ALL.get(seed % ProcedureKind.ALL.size()).name();
            ScheduleKind schedule = ScheduleKind.values()[Math.min(seed / 20 % 4, 2)];
            int systems = 2 + seed % 7;
            FaultyCluster faulty = faulty(Fixtures.plan(procedure, systems, schedule), seed);

            Outcome outcome = faulty.run();

            assertThat(Fixtures.Answer.of(outcome, systems))
                    .as("seed %d", seed)
                    .isEqualTo(Fixtures.serially(procedure, systems, seed));
            assertThat(outcome.warnings()).noneMatch(warning -> warning.contains("twice"));
            faulty.faults().forEach((fault, count) -> faults.merge(fault, count, Integer::sum));
        }
        assertThat(faults)
                .containsOnlyKeys(FaultyCluster.Fault.values())
                .allSatisfy((fault, count) -> assertThat(count).as("%s", fault).isGreaterThan(50));
    }

    private static Stream<Ending> endings(FaultyCluster.Defect defect) {
        RunSpec plan = Fixtures.plan("kn", 6, ScheduleKind.LOOKAHEAD);
        return IntStream.range(0, 2000)
                .mapToObj(seed -> new FaultyCluster(plan, Fixtures.outputs(seed), seed, defect)
                        .run()
                        .ending());
    }

    @Test
    void aDispatcherThatKeepsALostWorkersTasksIsCaught() {
        assertThatThrownBy(() ->
                        endings(FaultyCluster.Defect.KEEPS_A_LOST_WORKERS_TASKS).forEach(ending -> {}))
                .isInstanceOf(FaultyCluster.StuckException.class);
    }

    @Test
    void oneThatBlamesTheModelForWorkersThatCameBackIsCaught() {
        assertThat(endings(FaultyCluster.Defect.FORGETS_THAT_A_WORKER_CAME_BACK)
                        .filter(Ending.Suspected.class::isInstance)
                        .findFirst())
                .isPresent();
    }

    @Test
    void aBudgetOfTimeEndsWithTheAnswerOfItsReplicationsThroughAnyFault() {
        int compared = 0;
        for (int seed = 0; seed < 60; seed++) {
            int systems = seed % 2 == 0 ? 2 : 25;
            Outcome timed = faulty(budgeted(systems, Budget.of(Duration.ofSeconds(20 + 20L * seed))), seed)
                    .run();
            if (timed.ending() instanceof Ending.Refused) {
                continue;
            }
            Outcome counted = new VirtualCluster(1, 0)
                    .run(budgeted(systems, Budget.of(timed.standings().replications())), Fixtures.outputs(seed));

            assertThat(Fixtures.Answer.of(timed, systems))
                    .as("seed %d", seed)
                    .isEqualTo(Fixtures.Answer.of(counted, systems));
            compared++;
        }
        assertThat(compared).isGreaterThan(40);
    }

    private static RunSpec budgeted(int systems, Budget budget) {
        return Fixtures.race(
                systems,
                ScheduleKind.LOOKAHEAD,
                problem -> problem.with(budget).withDelta(Optional.of(Delta.of(0.2))),
                Limits.NONE);
    }

    @Test
    void aMeasuredSwitchCostSurvivesTheCoordinator() {
        RunSpec given = Fixtures.plan("mst", 6, ScheduleKind.LOOKAHEAD);
        ProcedureKind mst = ProcedureKind.named("mst").orElseThrow();
        for (int seed = 0; seed < 50; seed++) {
            RunSpec measuring =
                    new RunSpec(given.problem(), new ProcedureSpec(mst, Map.of()), given.schedule(), Limits.NONE);

            Outcome outcome = faulty(measuring, seed).run();

            String cost = String.valueOf(outcome.standings().switchCost().orElseThrow());
            RunSpec fixed = new RunSpec(
                    given.problem(),
                    new ProcedureSpec(mst, Map.of("switch-cost", cost)),
                    given.schedule(),
                    Limits.NONE);
            assertThat(outcome.warnings()).noneMatch(warning -> warning.contains("no load was timed"));
            assertThat(Fixtures.Answer.of(outcome, 6))
                    .isEqualTo(Fixtures.Answer.of(new VirtualCluster(1, 0).run(fixed, Fixtures.outputs(seed)), 6));
        }
    }
}
