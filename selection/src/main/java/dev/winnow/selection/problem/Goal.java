package dev.winnow.selection.problem;

/** Which way is better. */
public enum Goal {
    MAXIMIZE,
    MINIMIZE;

    /** Turns an output into the procedures' terms, in which larger is better, and back again. */
    public double orient(double output) {
        return this == MAXIMIZE ? output : 0 - output;
    }
}
