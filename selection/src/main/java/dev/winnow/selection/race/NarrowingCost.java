package dev.winnow.selection.race;

/**
 * What it costs to narrow a bound. A width w after n observations falls as 1 / sqrt(n), so a unit of it costs
 * observations in proportion to n / w. Sampling is cheapest when both sides of a comparison have the same price.
 */
final class NarrowingCost {
    private NarrowingCost() {}

    static double of(double count, double width) {
        return count / width;
    }
}
