package dev.winnow.selection.problem;

import java.util.Optional;

/**
 * One of a study's goals.
 *
 * @param delta empty if a budget alone ends the run, or if the quantity is exact
 */
public record Objective(Quantity quantity, Goal goal, Optional<Delta> delta) {
    public boolean isExact() {
        return quantity instanceof Parameter;
    }

    /** The difference that doesn't matter, beside a system with this mean. */
    public double deltaAt(double mean) {
        return delta.isPresent() ? delta.get().at(mean) : 0;
    }
}
