package dev.winnow.selection.sampling;

import dev.winnow.selection.decision.Decision;

/** The world outside a procedure. */
public interface ProcedureHost {
    /** The procedure waits for more of this system, up to what it needs. Called in its paper's order. */
    void needs(int system);

    void eliminated(int system);

    void warn(String message);

    /** A procedure whose bounds hold at any moment has taken a step. */
    default void decided(Decision decision, long replications) {}

    /** The time of a load over that of a replication, so far. */
    double measureSwitchCost();
}
