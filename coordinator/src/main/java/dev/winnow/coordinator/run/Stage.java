package dev.winnow.coordinator.run;

import dev.winnow.coordinator.schedule.Numbering;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.sampling.Procedure;
import dev.winnow.selection.sampling.ProcedureContext;
import java.util.List;
import java.util.function.Function;

/**
 * One procedure over some of a run's systems.
 *
 * @param systemsInRun how many the run has by now
 * @param news what is to be told as it begins
 */
record Stage(
        Role role,
        Problem problem,
        Function<ProcedureContext, Procedure> procedure,
        Numbering numbering,
        int systemsInRun,
        List<Event> news) {
    /** What a stage is for. */
    enum Role {
        /** It gathers observations for a search. A system that it leaves behind has lost to nobody. */
        EXPLORES,

        /** Its decision is the run's. */
        ANSWERS
    }

    boolean answers() {
        return role == Role.ANSWERS;
    }
}
