package dev.winnow.study;

import dev.winnow.coordinator.run.Limits;
import dev.winnow.coordinator.run.Plan;
import dev.winnow.coordinator.schedule.ScheduleKind;
import dev.winnow.protocol.Alternative;
import dev.winnow.protocol.ModelSpec;
import dev.winnow.protocol.Seeding;
import dev.winnow.selection.Problem;
import dev.winnow.selection.procedure.ProcedureSpec;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * A question for Winnow, checked and complete.
 *
 * @param folder what the model's paths are relative to
 * @param files what a remote worker needs
 * @param trueMeans by system; NaN unless the study states it
 * @param isAuto whether Winnow chose the procedure
 */
public record Study(
        String name,
        Path folder,
        ModelSpec model,
        List<String> files,
        List<Alternative> systems,
        IntToDoubleFunction trueMeans,
        Problem problem,
        ProcedureSpec procedure,
        boolean isAuto,
        Seeding seeding,
        Limits limits,
        Places places) {

    public Plan plan(ScheduleKind schedule, Limits within) {
        return new Plan(problem, procedure, schedule, within);
    }

    /** All of a system's parameters, the shared ones too. */
    public Map<String, Object> parametersOf(int system) {
        return model.parametersOf(systems.get(system));
    }
}
