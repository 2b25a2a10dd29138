package dev.winnow.selection.classic.screening;

/** The variances of the differences between systems, estimated from a first stage. */
public interface PairVariances {
    /** How many observations of each system the first stage has. */
    int size();

    boolean isComplete(int system);

    double variance(int i, int j);
}
