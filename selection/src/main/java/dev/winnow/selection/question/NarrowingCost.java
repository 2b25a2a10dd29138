package dev.winnow.selection.question;

/**
 * What it costs to narrow a bound. A width w after n observations falls as 1 / sqrt(n), so a unit of it costs
 * observations in proportion to n / w. Sampling is cheapest when both sides of a comparison have the same price.
 */
public final class NarrowingCost {
    private NarrowingCost() {}

    public static double of(double count, double width) {
        return count / width;
    }

    /**
     * Returns the factor for a count that takes its price half of the way to the worth, on a log scale. It goes only
     * half way because the other side is moving too.
     */
    static double growthTo(double worth, double price) {
        return price > 0 ? StrictMath.pow(worth / price, 1.0 / 3) : 1;
    }
}
