package dev.winnow.study.question;

import dev.winnow.selection.decision.Interval;

/**
 * A value and its interval.
 *
 * @param isProven whether the interval is part of the promise, or exact; the others only describe the data
 */
public record Figure(Interval interval, boolean isProven) {
    public double value() {
        return interval.estimate();
    }
}
