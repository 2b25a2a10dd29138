package dev.winnow.coordinator.run;

import dev.winnow.protocol.SystemSpec;
import dev.winnow.selection.sampling.Standings;
import dev.winnow.selection.search.Allocation;
import dev.winnow.selection.search.Milestone;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a search did before its clean-up.
 *
 * @param trials in the order of proposing. A store of the run's observations has them first, and then the finalists.
 * @param standings of the trials
 * @param failed the trials at which the model failed for good
 * @param finalists the systems of the run's outcome. Until the search is over, they are only the trials that its ending
 *     is about, and have no observations.
 */
public record SearchOutcome(
        Allocation allocation,
        List<SystemSpec> trials,
        Standings standings,
        List<Ending.Failed> failed,
        List<Milestone> milestones,
        int descents,
        boolean isOver,
        List<SystemSpec> finalists) {
    /** Returns the trials and then the finalists, as a store of the run's observations numbers them. */
    public List<SystemSpec> allSystems() {
        return isOver ? Stream.concat(trials.stream(), finalists.stream()).toList() : trials;
    }

    public Optional<Milestone> latest() {
        return milestones.stream().reduce((earlier, later) -> later);
    }

    public int rounds() {
        return trials.get(trials.size() - 1).round();
    }

    /** How many distinct systems the trials are. */
    public long points() {
        return trials.stream().map(SystemSpec::parameters).distinct().count();
    }
}
