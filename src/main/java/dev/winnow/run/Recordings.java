package dev.winnow.run;

import dev.winnow.coordinator.journal.Journal;
import dev.winnow.coordinator.store.Batches;
import dev.winnow.report.RunResult;
import dev.winnow.report.page.RecordedRun;
import dev.winnow.report.page.Trace;
import dev.winnow.selection.ProcedureKind;
import dev.winnow.selection.sampling.PairPath;
import dev.winnow.selection.sampling.ProcedureDriver;
import dev.winnow.selection.sampling.ProcedureHost;
import dev.winnow.selection.sampling.Standings;
import dev.winnow.study.StudySpec;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads from a journal what a report draws. */
public final class Recordings {
    private static final int MOST_TRACES = 10;

    private Recordings() {}

    /** Replays the run, as far as it has come. That needs no model. */
    public static RecordedRun in(RunFolder folder) {
        try (Journal journal = Journal.openToRead(folder.journal())) {
            return of(new StoredStudy(folder, journal.header()).replay(journal), journal);
        }
    }

    public static RecordedRun of(RunResult result, Journal journal) {
        Map<Integer, Trace> traces = new LinkedHashMap<>();
        result.best(result.problem().isPlain() ? MOST_TRACES : 0)
                .forEach(system -> traces.put(
                        system, new Trace(system, result.standings().replications(system), result.problem())));
        result.outcome().observationsIn(journal).forEachBatch(batch -> {
            Trace trace = traces.get(batch.system());
            if (trace != null) {
                trace.add(batch);
            }
        });
        return new RecordedRun(
                result,
                List.copyOf(traces.values()),
                pairPath(result, journal),
                journal.gaps(),
                journal.eliminations(),
                journal.activity());
    }

    /** Which pair is closest shows only at the end, so the procedure goes through the journal once more. */
    private static Optional<PairPath> pairPath(RunResult result, Journal journal) {
        StudySpec study = result.study();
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
                    PairPath pairPath = new PairPath(selected, rival);
                    ProcedureDriver selection =
                            new ProcedureDriver(study.problem(), study.procedure()::start, new ReplayHost(standings));
                    selection.watch(pairPath);
                    selection.advance();
                    journal.forEachBatch(batch -> {
                        selection.accept(batch.system(), batch.from(), Batches.rows(batch));
                        selection.advance();
                    });
                    return pairPath;
                })
                .filter(pairPath -> pairPath.path().size() > 1);
    }

    /** Hosts a selection that has been made before. */
    private record ReplayHost(Standings earlier) implements ProcedureHost {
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
