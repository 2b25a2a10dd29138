package dev.winnow.selection.procedure;

import java.util.Arrays;
import java.util.BitSet;

/** Every system's first stage, kept whole for the variances of paired differences. */
final class PairedSample implements PairVariances {
    private final int size;
    /** Once a row is complete, it holds deviations from its mean. */
    private final double[][] rows;

    private final BitSet complete = new BitSet();

    PairedSample(int systems, int size) {
        this.size = size;
        rows = new double[systems][size];
    }

    @Override
    public int size() {
        return size;
    }

    /** Keeps a value if its index is within the first stage. */
    void offer(int system, int index, double value) {
        if (index >= size) {
            return;
        }
        double[] row = rows[system];
        row[index] = value;
        if (index == size - 1) {
            // Taking off a member first leaves a constant row at exactly zero.
            subtract(row, value);
            subtract(row, Arrays.stream(row).sum() / size);
            complete.set(system);
        }
    }

    @Override
    public boolean isComplete(int system) {
        return complete.get(system);
    }

    /** S2_ij, the sample variance of the differences between i and j. */
    @Override
    public double variance(int i, int j) {
        double[] first = rows[i];
        double[] second = rows[j];
        double squares = 0;
        for (int at = 0; at < size; at++) {
            double difference = first[at] - second[at];
            squares += difference * difference;
        }
        return squares / (size - 1);
    }

    private static void subtract(double[] row, double amount) {
        Arrays.setAll(row, at -> row[at] - amount);
    }
}
