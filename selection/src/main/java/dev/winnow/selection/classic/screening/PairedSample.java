package dev.winnow.selection.classic.screening;

import java.util.BitSet;

/** Every system's first stage, kept whole for the variances of paired differences. */
public final class PairedSample implements PairVariances {
    private static final long MOST_VALUES = 2_000_000_000;

    private final int size;

    /** A row for each system. Once a row is complete, it holds deviations from its mean. */
    private final double[] values;

    private final BitSet complete = new BitSet();

    public PairedSample(int systems, int size) {
        if ((long) systems * size > MOST_VALUES) {
            throw new OutOfMemoryError("the first stage doesn't fit an array");
        }
        this.size = size;
        values = new double[systems * size];
    }

    @Override
    public int size() {
        return size;
    }

    /** Keeps a value if its index is within the first stage. */
    public void offer(int system, int index, double value) {
        if (index >= size) {
            return;
        }
        values[system * size + index] = value;
        if (index == size - 1) {
            // Taking off a member first leaves a constant row at exactly zero.
            subtract(system, subtract(system, value) / size);
            complete.set(system);
        }
    }

    /** The system begins another first stage. */
    public void clear(int system) {
        complete.clear(system);
    }

    @Override
    public boolean isComplete(int system) {
        return complete.get(system);
    }

    /** S2_ij, the sample variance of the differences between i and j. */
    @Override
    public double variance(int i, int j) {
        double squares = 0;
        for (int at = 0; at < size; at++) {
            double difference = values[i * size + at] - values[j * size + at];
            squares += difference * difference;
        }
        return squares / (size - 1);
    }

    /** Returns the row's new sum. */
    private double subtract(int system, double amount) {
        double sum = 0;
        for (int at = system * size; at < (system + 1) * size; at++) {
            values[at] -= amount;
            sum += values[at];
        }
        return sum;
    }
}
