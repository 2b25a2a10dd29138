package dev.winnow.coordinator.run;

import dev.winnow.coordinator.store.ObservationStore;
import dev.winnow.selection.decision.Decision;
import dev.winnow.selection.sampling.Standings;
import java.util.List;
import java.util.Optional;

/**
 * A run that has ended.
 *
 * @param dropped the failure of each system that was left out, in the systems' order
 * @param search if there was one. All else is then about its finalists.
 */
public record Outcome(
        Ending ending,
        Decision decision,
        Standings standings,
        Execution execution,
        List<String> warnings,
        List<Ending.Failed> dropped,
        Optional<SearchOutcome> search) {
    public Outcome withWarnings(List<String> others) {
        return new Outcome(ending, decision, standings, execution, others, dropped, search);
    }

    Outcome with(SearchOutcome searched) {
        return new Outcome(ending, decision, standings, execution, warnings, dropped, Optional.of(searched));
    }

    /** The part of the run's store that the standings are of. */
    public ObservationStore observationsIn(ObservationStore all) {
        return search.map(searched -> all.part(
                        searched.trials().size(),
                        searched.isOver() ? searched.finalists().size() : 0))
                .orElse(all);
    }

    public Outcome with(Ending other) {
        return new Outcome(other, decision, standings, execution, warnings, dropped, search);
    }
}
