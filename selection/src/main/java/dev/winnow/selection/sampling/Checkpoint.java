package dev.winnow.selection.sampling;

import dev.winnow.selection.statistics.Tally;
import java.util.ArrayList;
import java.util.List;

/**
 * The tallies as they were when the procedure last stepped, so that a budget of time can end a run in the middle of a
 * step.
 */
final class Checkpoint {
    private final ProcedureContext context;
    private final List<Tally> saved = new ArrayList<>();
    private long switches;
    private long asked;
    private int[] changing = {};

    Checkpoint(ProcedureContext context) {
        this.context = context;
    }

    /** Call it before a step. */
    void save() {
        List<Tally> tallies = context.tallies();
        tallies.subList(saved.size(), tallies.size()).forEach(tally -> saved.add(tally.copy()));
        copy(tallies, saved);
        switches = context.switches();
        asked = context.asked();
    }

    /** The step has asked for more of these. */
    void expect(int[] systems) {
        changing = systems;
    }

    void restore() {
        List<Tally> tallies = context.tallies();
        // An output that first appeared in this step had nothing before it.
        while (saved.size() < tallies.size()) {
            saved.add(new Tally(context.problem().systems()));
        }
        copy(saved, tallies);
        context.rewind(switches, asked);
    }

    private void copy(List<Tally> from, List<Tally> to) {
        for (int column = 0; column < from.size(); column++) {
            for (int system : changing) {
                to.get(column).restore(system, from.get(column));
            }
        }
    }
}
