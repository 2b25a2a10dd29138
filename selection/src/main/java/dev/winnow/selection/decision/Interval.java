package dev.winnow.selection.decision;

import dev.winnow.selection.problem.Goal;

/** An interval around an estimate. */
public record Interval(double estimate, double low, double high) {
    public boolean contains(double value) {
        return low <= value && value <= high;
    }

    /** Turns it from the user's terms into those in which larger is better, and back again. */
    public Interval oriented(Goal goal) {
        return goal == Goal.MAXIMIZE ? this : new Interval(goal.orient(estimate), goal.orient(high), goal.orient(low));
    }
}
