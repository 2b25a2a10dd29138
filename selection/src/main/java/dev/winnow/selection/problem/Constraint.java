package dev.winnow.selection.problem;

/**
 * A limit on an output's mean, or on a parameter.
 *
 * @param side {@code MAXIMIZE} if the value must be at least the limit
 * @param tolerance a system that misses the limit by no more than this may be accepted; 0 for a parameter
 */
public record Constraint(Quantity quantity, Goal side, double limit, double tolerance) {
    /** How far a value is on the right side of the limit. */
    public double slack(double value) {
        return side.orient(value - limit);
    }
}
