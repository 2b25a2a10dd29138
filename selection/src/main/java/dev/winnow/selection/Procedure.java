package dev.winnow.selection;

/** Decides which observations to take and who is out, through the {@link Sampling} that it was made with. */
public interface Procedure {
    /**
     * Asks for more observations, or selects. Called at the start, and again each time that everything asked for has
     * been observed.
     */
    void step();

    /**
     * Sees each observation that was asked for, after the tally has. A system's come in index order, but those of
     * different systems interleave by chance, so this must touch only the one system's state.
     */
    void observe(Observation observation);

    /** How much of a live system it will need, judging by {@link Sampling#preview}. Must not affect a decision. */
    Forecast forecast(int system);
}
