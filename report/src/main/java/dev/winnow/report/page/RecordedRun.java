package dev.winnow.report.page;

import dev.winnow.coordinator.journal.Stretch;
import dev.winnow.coordinator.run.Event;
import dev.winnow.report.RunResult;
import dev.winnow.selection.sampling.PairPath;
import java.util.List;
import java.util.Optional;

/**
 * What a journal shows of a run, beyond its result.
 *
 * @param traces of the leader and those with the best means
 * @param pairPath of the selected system with the rival that held out longest, if they met in a triangular region
 */
public record RecordedRun(
        RunResult result,
        List<Trace> traces,
        Optional<PairPath> pairPath,
        List<Event.GapProven> gaps,
        List<Event.Eliminated> eliminations,
        List<Stretch> activity) {}
