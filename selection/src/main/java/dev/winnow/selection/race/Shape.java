package dev.winnow.selection.race;

/**
 * The shape of the outputs, pooled over several systems. A system's own sample is at its most misleading when it has
 * missed a rare event, and then only the other systems can tell of that event.
 */
final class Shape {
    private int systems;
    private double squares;
    private double degrees;
    private double upward;
    private double downward;
    private double lowestMean = Double.POSITIVE_INFINITY;
    private double highestMean = Double.NEGATIVE_INFINITY;
    private double squaresOfDifferences;
    private double jumps;

    void add(Sample sample) {
        systems++;
        squares += sample.squares();
        degrees += sample.count() - 1;
        // Each direction has its own sum, so that systems skewed one way don't hide those skewed the other.
        upward += sample.squares() * Math.max(0, sample.reach());
        downward += sample.squares() * Math.max(0, -sample.reach());
        lowestMean = Math.min(lowestMean, sample.mean());
        highestMean = Math.max(highestMean, sample.mean());
    }

    void add(Differences differences) {
        squaresOfDifferences += differences.sample().squares();
        jumps += differences.sample().squares() * differences.jump();
    }

    int systems() {
        return systems;
    }

    boolean hasVaried() {
        return squares > 0;
    }

    double upwardReach() {
        return upward / squares;
    }

    double downwardReach() {
        return downward / squares;
    }

    double deviation() {
        return Math.sqrt(squares / degrees);
    }

    /** How far apart the systems' means lie. */
    double spread() {
        return Math.min(Double.MAX_VALUE, highestMean - lowestMean);
    }

    /** See {@link Differences#jump}. */
    double jump() {
        return squaresOfDifferences > 0 ? Math.max(0, jumps / squaresOfDifferences) : 0;
    }
}
