package dev.winnow.run;

import dev.winnow.coordinator.run.Event;
import dev.winnow.coordinator.run.History;
import dev.winnow.coordinator.run.RunSpec;
import dev.winnow.coordinator.run.SearchRun;
import dev.winnow.coordinator.run.SelectionRun;
import dev.winnow.coordinator.run.StudyRun;
import dev.winnow.protocol.SystemSpec;
import dev.winnow.selection.problem.Budget;
import dev.winnow.study.SearchSpec;
import dev.winnow.study.StudySpec;
import java.util.List;
import java.util.function.Consumer;

/** A study's run, with the systems that its tasks name. */
public record PreparedRun(StudyRun run, List<SystemSpec> systems) {
    /** A search whose budget of time hasn't been measured yet begins as it would under this one. */
    private static final long NOMINAL_BUDGET = 100_000;

    /** Replays the history, which may end the run at once. */
    public static PreparedRun of(StudySpec study, RunSpec spec, History history, Consumer<Event> listener) {
        if (study.search().isEmpty()) {
            return new PreparedRun(new SelectionRun(spec, history, listener), study.systems());
        }
        SearchSpec search = study.search().get();
        Budget budget = study.problem().budget();
        long replications = budget.isTime()
                ? history.budgetSpent().orElseGet(() -> nominalBudget(study, search))
                : budget.replications();
        SearchRun run = new SearchRun(spec, search.plan(study, replications), history, listener);
        return new PreparedRun(run, run.systems());
    }

    private static long nominalBudget(StudySpec study, SearchSpec search) {
        long budget = NOMINAL_BUDGET;
        while (search.shortage(study, budget).isPresent()) {
            budget *= 2;
        }
        return budget;
    }
}
