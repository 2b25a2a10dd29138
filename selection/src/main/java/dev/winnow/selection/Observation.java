package dev.winnow.selection;

/** A view of the observation that is being consumed; it must not be kept. */
public interface Observation {
    int system();

    int index();

    /** Larger is better. */
    double output();
}
