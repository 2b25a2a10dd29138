package dev.winnow.selection.problem;

import dev.winnow.selection.decision.Interval;

/** Which way is better. */
public enum Goal {
    MAXIMIZE,
    MINIMIZE;

    /** Turns an output into the procedures' terms, in which larger is better, and back again. */
    public double orient(double output) {
        return this == MAXIMIZE ? output : 0 - output;
    }

    public Interval orient(Interval interval) {
        return this == MAXIMIZE
                ? interval
                : new Interval(orient(interval.estimate()), orient(interval.high()), orient(interval.low()));
    }
}
