package dev.winnow.coordinator.run;

import dev.winnow.coordinator.schedule.ScheduleKind;
import dev.winnow.selection.Problem;
import dev.winnow.selection.procedure.ProcedureSpec;

/** What a run is to decide, and how. */
public record Plan(Problem problem, ProcedureSpec procedure, ScheduleKind schedule, Limits limits) {}
