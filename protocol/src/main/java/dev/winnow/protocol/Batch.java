package dev.winnow.protocol;

import java.util.Arrays;

/** The outputs of a system's replications {@code from}, {@code from + 1} and so on. */
@SuppressWarnings("ArrayRecordComponent")
public record Batch(int system, int from, double[] outputs) {
    public int count() {
        return outputs.length;
    }

    /** The index after the last. */
    public int to() {
        return from + count();
    }

    /** Its first {@code count} replications. */
    public Batch first(int count) {
        return new Batch(system, from, Arrays.copyOf(outputs, count));
    }
}
