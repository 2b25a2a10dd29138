package dev.winnow.run;

import dev.winnow.coordinator.run.Ending;
import dev.winnow.coordinator.run.RunSpec;
import dev.winnow.coordinator.schedule.ScheduleKind;
import dev.winnow.selection.problem.Limits;
import dev.winnow.study.StudySpec;
import java.util.concurrent.CompletableFuture;

/**
 * How a run is carried on, from its start or from a resume. None of this changes its answer.
 *
 * @param waitFor how many remote workers must be ready before the first task
 * @param cutOff ends the run when it completes
 * @param mostSlots how many of the cluster's it may use
 */
public record RunOptions(
        ScheduleKind schedule, Limits limits, int waitFor, CompletableFuture<Ending> cutOff, int mostSlots) {
    public RunOptions(ScheduleKind schedule, Limits limits, int waitFor, CompletableFuture<Ending> cutOff) {
        this(schedule, limits, waitFor, cutOff, RunSpec.ALL_SLOTS);
    }

    RunSpec plan(StudySpec study, Limits within) {
        return new RunSpec(study.problem(), study.procedure(), schedule, within, mostSlots);
    }

    public RunOptions waitingFor(int workers) {
        return new RunOptions(schedule, limits, workers, cutOff, mostSlots);
    }
}
