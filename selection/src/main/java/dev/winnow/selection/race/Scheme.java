package dev.winnow.selection.race;

import dev.winnow.selection.decision.Comparisons;
import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.Procedure;

/** A way to share alpha among bounds and to combine them into comparisons, with the sampling rule that suits it. */
interface Scheme extends Comparisons {
    /** Sees each observation that is consumed, as {@link Procedure#observe} does. */
    default void observe(int system, int index, double output) {}

    /** These systems have had a new look. The first call names them all. */
    void update(int[] systems);

    /** The run is over, and the others are to be compared with this system. */
    void hold(int system);

    /** Chooses the systems that should go on, given the leader's rivals. There is at least one. */
    Step next(int[] rivals);

    /** How many observations of a system it will take to bring the gap within the tolerance. */
    Forecast forecast(int system, double tolerance);
}
