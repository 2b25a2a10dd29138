package dev.winnow.selection.width;

/**
 * One-sided confidence bounds on a mean, and on a difference of two. Each is a width: the distance from the sample
 * mean to the bound, which is infinite while the data support none.
 */
public interface Width {

    double above(Sample sample, Level level);

    double below(Sample sample, Level level);

    /** Bounds the mean of the first system less that of the second, from their paired differences. */
    double above(Sample differences, Sample first, Sample second, Level level);

    /** Learns the outputs' shape from the systems that could still be best, and says whether any width has changed. */
    default boolean learn(Shape shape) {
        return false;
    }
}
