package dev.winnow.selection.sampling;

import dev.winnow.selection.statistics.Tally;

/** A sequence of values for each system: the outputs, or something that a procedure derives from them. */
public final class Series {
    private final Tally tally;
    private final Preview preview;

    Series(int systems, Survivors survivors) {
        tally = new Tally(systems);
        preview = new Preview(systems, tally, survivors);
    }

    /** Running sums of the values that have been consumed. They don't change during a step. */
    public Tally tally() {
        return tally;
    }

    public Preview preview() {
        return preview;
    }

    /** Takes the system's next value, to be consumed later. */
    public void add(int system, double value) {
        preview.note(system, value);
        preview.hold(system, value);
        preview.rerank(system);
    }

    /** Moves the oldest value that is waiting into the tally. */
    public void consume(int system) {
        tally.add(system, preview.release(system));
    }
}
