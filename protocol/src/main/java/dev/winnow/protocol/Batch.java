package dev.winnow.protocol;

import java.util.Arrays;

/**
 * The outputs of a system's replications {@code from}, {@code from + 1} and so on.
 *
 * @param controls less their known means: a row for each output, or else no rows
 */
@SuppressWarnings("ArrayRecordComponent")
public record Batch(int system, int from, double[] outputs, double[][] controls) {
    private static final double[][] NO_CONTROLS = {};

    public Batch(int system, int from, double[] outputs) {
        this(system, from, outputs, NO_CONTROLS);
    }

    public int count() {
        return outputs.length;
    }

    /** The index after the last. */
    public int to() {
        return from + count();
    }

    /** Its replications from one index up to another. */
    public Batch part(int first, int end) {
        return new Batch(
                system,
                first,
                Arrays.copyOfRange(outputs, first - from, end - from),
                controls.length == 0 ? controls : Arrays.copyOfRange(controls, first - from, end - from));
    }

    public Batch first(int count) {
        return part(from, from + count);
    }

    /** How many numbers it holds. */
    public long size() {
        return count() * (1L + (controls.length == 0 ? 0 : controls[0].length));
    }
}
