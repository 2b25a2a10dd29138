package dev.winnow.recorded;

import dev.winnow.coordinator.journal.Journal;
import dev.winnow.coordinator.journal.Stretch;
import dev.winnow.coordinator.run.Ending;
import dev.winnow.coordinator.run.Event;
import dev.winnow.coordinator.run.Execution;
import dev.winnow.coordinator.run.History;
import dev.winnow.coordinator.run.Run;
import dev.winnow.coordinator.schedule.ScheduleKind;
import dev.winnow.report.Result;
import dev.winnow.report.RunFolder;
import dev.winnow.selection.Duel;
import dev.winnow.selection.Selection;
import dev.winnow.selection.Standings;
import dev.winnow.selection.procedure.ProcedureKind;
import dev.winnow.study.Study;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a journal shows of a run, beyond its result.
 *
 * @param traces of the selected system and those with the best means
 * @param duel of the selected system with the rival that held out longest, if they met in a triangular region
 */
public record Evidence(
        Result result,
        List<Trace> traces,
        Optional<Duel> duel,
        List<Event.Eliminated> eliminations,
        List<Stretch> activity) {
    private static final int MOST_TRACES = 10;

    /** Replays the run, as far as it has come. That needs no model. */
    public static Evidence in(RunFolder folder) {
        try (Journal journal = Journal.openToRead(folder.journal())) {
            Study study = new StoredStudy(folder, journal.header()).readWithoutModel();
            History history = journal.history();
            ScheduleKind schedule = history.execution().map(Execution::schedule).orElse(ScheduleKind.LOOKAHEAD);
            Run run = new Run(study.plan(schedule), history, event -> {});
            run.end(Ending.Stopped.INTERRUPTED);
            return of(new Result(study, run.outcome()), journal);
        }
    }

    static Evidence of(Result result, Journal journal) {
        Map<Integer, Trace> traces = new LinkedHashMap<>();
        result.best(MOST_TRACES)
                .forEach(system -> traces.put(
                        system,
                        new Trace(
                                system,
                                result.standings().replications(system),
                                result.study().problem().prior())));
        journal.forEachBatch(batch -> {
            Trace trace = traces.get(batch.system());
            if (trace != null) {
                trace.add(batch);
            }
        });
        return new Evidence(
                result,
                List.copyOf(traces.values()),
                duel(result, journal),
                journal.eliminations(),
                journal.activity());
    }

    /** Which pair is closest shows only at the end, so the procedure goes through the journal once more. */
    private static Optional<Duel> duel(Result result, Journal journal) {
        Study study = result.study();
        Standings standings = result.standings();
        if (result.selected().isEmpty() || !study.procedure().has(ProcedureKind.Trait.COMPARES_ALL_PAIRS)) {
            return Optional.empty();
        }
        int selected = result.selected().getAsInt();
        return standings
                .ranking()
                .filter(system -> system != selected)
                .boxed()
                .max(Comparator.comparingInt(standings::count))
                .map(rival -> {
                    Duel duel = new Duel(selected, rival);
                    Selection selection =
                            new Selection(study.problem(), study.procedure()::start, new Onlooker(standings));
                    selection.watch(duel);
                    selection.advance();
                    journal.forEachBatch(batch -> {
                        selection.accept(batch.system(), batch.from(), batch.outputs(), batch.controls());
                        selection.advance();
                    });
                    return duel;
                })
                .filter(duel -> duel.path().size() > 1);
    }

    /** Hosts a selection that has been made before. */
    private record Onlooker(Standings earlier) implements Selection.Host {
        @Override
        public void needs(int system) {}

        @Override
        public void eliminated(int system) {}

        @Override
        public void warn(String message) {}

        @Override
        public double measureSwitchCost() {
            return earlier.switchCost().orElseThrow();
        }
    }
}
