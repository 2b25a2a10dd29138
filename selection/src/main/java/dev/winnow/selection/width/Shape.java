package dev.winnow.selection.width;

/**
 * The shape of the outputs, pooled over several systems. A system's own sample is at its most misleading when it has
 * missed a rare event, and then only the other systems can tell of that event.
 */
public final class Shape {
    private int systems;
    private double squares;
    private double degrees;
    private double upward;
    private double downward;
    private double lowestMean = Double.POSITIVE_INFINITY;
    private double highestMean = Double.NEGATIVE_INFINITY;
    private double squaresOfDifferences;
    private double jumps;

    public void add(Sample sample) {
        systems++;
        squares += sample.squares();
        degrees += sample.count() - 1;
        // Each direction has its own sum, so that systems skewed one way don't hide those skewed the other.
        upward += sample.squares() * Math.max(0, sample.reach());
        downward += sample.squares() * Math.max(0, -sample.reach());
        lowestMean = Math.min(lowestMean, sample.mean());
        highestMean = Math.max(highestMean, sample.mean());
    }

    public void add(Differences differences) {
        squaresOfDifferences += differences.sample().squares();
        jumps += differences.sample().squares() * differences.jump();
    }

    public int systems() {
        return systems;
    }

    public boolean hasVaried() {
        return squares > 0;
    }

    public double upwardReach() {
        return upward / squares;
    }

    public double downwardReach() {
        return downward / squares;
    }

    public double deviation() {
        return Math.sqrt(squares / degrees);
    }

    /** How far apart the systems' means lie. */
    public double spread() {
        return Math.min(Double.MAX_VALUE, highestMean - lowestMean);
    }

    /** See {@link Differences#jump}. */
    public double jump() {
        return squaresOfDifferences > 0 ? Math.max(0, jumps / squaresOfDifferences) : 0;
    }
}
