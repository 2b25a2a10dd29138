package dev.winnow.selection;

/**
 * A guess at how many observations a procedure will have taken from a system in the end. It steers sampling ahead, and
 * so the cost of a run, but never a decision.
 */
@FunctionalInterface
public interface Forecast {
    /** The count that will prove enough with probability Phi(z). */
    double enough(double z);

    static Forecast exactly(double count) {
        return z -> count;
    }
}
