package dev.winnow.run;

import dev.winnow.coordinator.journal.Journal;
import dev.winnow.coordinator.run.Ending;
import dev.winnow.coordinator.run.Event;
import dev.winnow.coordinator.run.History;
import dev.winnow.coordinator.run.ProposedSystems;
import dev.winnow.coordinator.run.RunSpec;
import dev.winnow.coordinator.run.SearchOutcome;
import dev.winnow.coordinator.run.StudyRun;
import dev.winnow.coordinator.schedule.ScheduleKind;
import dev.winnow.protocol.SystemSpec;
import dev.winnow.selection.format2.Format2Sampler;
import dev.winnow.selection.search.SearchPlan;
import dev.winnow.study.StudySpec;
import dev.winnow.study.input.Place;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A search in a journal of format 2, which doesn't list its systems. The sampler of that time proposes them again.
 *
 * @param systems by their numbers
 */
record Format2Search(Map<Integer, SystemSpec> systems, SearchOutcome outcome) {
    static Format2Search recover(StudySpec study, Journal journal, RunFolder folder) {
        History history = journal.history();
        SearchPlan<SystemSpec> today = PreparedRun.plan(study, history);
        Format2Sampler sampler =
                new Format2Sampler(today.setting(), study.search().orElseThrow().batch());
        Map<Integer, SystemSpec> systems = new HashMap<>();
        RunSpec spec = new RunSpec(study.problem(), study.procedure(), ScheduleKind.LOOKAHEAD);
        StudyRun run = StudyRun.of(spec, sampler.in(today), new ProposedSystems(List.of()), history, event -> {
            if (event instanceof Event.Proposed proposed) {
                systems.put(proposed.number(), proposed.system());
            }
        });
        run.start().end(Ending.Stopped.INTERRUPTED);

        // Only lost rows excuse a search that stops short of its mark.
        boolean lostRows = journal.isDamaged() || Files.exists(folder.damagedJournal());
        if (journal.searchMark()
                .filter(mark -> !sampler.hasPassed(mark) && (sampler.hasReached(mark) || !lostRows))
                .isPresent()) {
            throw Place.of(folder.journal())
                    .error("This search doesn't propose the points that its journal's observations are of."
                            + " Use the version of Winnow that began it.");
        }
        return new Format2Search(systems, run.outcome().search().orElseThrow());
    }
}
