package dev.winnow.selection.sampling;

import dev.winnow.selection.statistics.Tally;
import java.util.ArrayList;
import java.util.List;

/**
 * The tallies as they were when the procedure last stepped, so that a budget of time can end a run in the middle of a
 * step.
 */
final class Checkpoint {
    private final Sampling sampling;
    private final List<Tally> saved = new ArrayList<>();
    private long switches;
    private long asked;
    private int[] changing = {};

    Checkpoint(Sampling sampling) {
        this.sampling = sampling;
    }

    /** Call it before a step. */
    void save() {
        List<Tally> tallies = sampling.tallies();
        tallies.subList(saved.size(), tallies.size()).forEach(tally -> saved.add(tally.copy()));
        copy(tallies, saved);
        switches = sampling.switches();
        asked = sampling.asked();
    }

    /** The step has asked for more of these. */
    void expect(int[] systems) {
        changing = systems;
    }

    void restore() {
        List<Tally> tallies = sampling.tallies();
        // An output that first appeared in this step had nothing before it.
        while (saved.size() < tallies.size()) {
            saved.add(new Tally(sampling.problem().systems()));
        }
        copy(saved, tallies);
        sampling.rewind(switches, asked);
    }

    private void copy(List<Tally> from, List<Tally> to) {
        for (int column = 0; column < from.size(); column++) {
            for (int system : changing) {
                to.get(column).restore(system, from.get(column));
            }
        }
    }
}
