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

    /** Its first {@code count} replications. */
    public Batch first(int count) {
        return new Batch(
                system, from, Arrays.copyOf(outputs, count), Arrays.copyOf(controls, Math.min(count, controls.length)));
    }
}
