package dev.winnow.selection.race;

import dev.winnow.selection.sampling.ProcedureContext;
import dev.winnow.selection.width.Looks;
import java.util.stream.IntStream;

/** The systems that go on, each with the look that it goes to. */
final class Step {
    private final Looks looks;
    private final ProcedureContext context;

    private final IntStream.Builder systems = IntStream.builder();

    /** By system, one more than the look that it goes to; 0 for one that doesn't go on. */
    private final int[] targets;

    private int furthest = Looks.NONE;
    private double cost;

    Step(Looks looks, ProcedureContext context) {
        this.looks = looks;
        this.context = context;
        targets = new int[context.problem().systems()];
    }

    /** Takes a system to its next look. */
    void add(int system) {
        add(system, looks.within(context.needed(system)) + 1);
    }

    /** Takes a system at least to this look. */
    void add(int system, int look) {
        double more =
                looks.count(look) - (contains(system) ? looks.count(targets[system] - 1) : context.needed(system));
        if (more > 0) {
            if (!contains(system)) {
                systems.add(system);
            }
            targets[system] = look + 1;
            furthest = Math.max(furthest, look);
            cost += more;
        }
    }

    boolean contains(int system) {
        return targets[system] > 0;
    }

    /** The latest look that any system goes to. */
    int furthest() {
        return furthest;
    }

    /** How many observations the step takes. */
    double cost() {
        return cost;
    }

    /**
     * Asks for the observations, and returns the systems. A step that the budget can't pay for is cut down in
     * proportion. It then gives no new bound, but better means.
     */
    int[] ask() {
        int[] all = systems.build().toArray();
        double wanted = cost;
        double left = (double) context.budgetLeft();
        for (int system : all) {
            double whole = looks.count(targets[system] - 1) - context.needed(system);
            double count = wanted <= left ? whole : Math.ceil(whole * left / wanted);
            context.wake(system);
            context.visit(system, count);
            wanted -= whole;
            left -= count;
        }
        return all;
    }
}
