package dev.winnow.coordinator.run;

import dev.winnow.coordinator.schedule.ScheduleKind;
import dev.winnow.selection.ProcedureSpec;
import dev.winnow.selection.problem.Limits;
import dev.winnow.selection.problem.Problem;

/**
 * What a run is to decide, and how.
 *
 * @param mostSlots how many of the cluster's it may use, spread evenly over the workers
 */
public record RunSpec(Problem problem, ProcedureSpec procedure, ScheduleKind schedule, Limits limits, int mostSlots) {
    public static final int ALL_SLOTS = Integer.MAX_VALUE;

    /** Without limits. */
    public RunSpec(Problem problem, ProcedureSpec procedure, ScheduleKind schedule) {
        this(problem, procedure, schedule, Limits.NONE);
    }

    public RunSpec(Problem problem, ProcedureSpec procedure, ScheduleKind schedule, Limits limits) {
        this(problem, procedure, schedule, limits, ALL_SLOTS);
    }
}
