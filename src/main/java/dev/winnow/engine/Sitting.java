package dev.winnow.engine;

import dev.winnow.coordinator.run.Ending;
import dev.winnow.coordinator.run.Limits;
import dev.winnow.coordinator.schedule.ScheduleKind;
import java.util.concurrent.CompletableFuture;

/**
 * How a run is carried on, from its start or from a resume. None of this changes its answer.
 *
 * @param waitFor how many remote workers must be ready before the first task
 * @param cutOff ends the sitting when it completes
 */
public record Sitting(ScheduleKind schedule, Limits limits, int waitFor, CompletableFuture<Ending> cutOff) {}
