package dev.winnow.worker.host;

import dev.winnow.protocol.Batch;
import java.util.Arrays;

/** The outputs of one visit, as they come. */
public final class Outputs {
    private final int system;
    private final int from;
    private double[] values = new double[16];
    private int count;

    public Outputs(int system, int from) {
        this.system = system;
        this.from = from;
    }

    /** The index of the replication whose output comes next. */
    public int next() {
        return from + count;
    }

    public Batch toBatch() {
        return new Batch(system, from, Arrays.copyOf(values, count));
    }

    void add(double output) throws ModelException {
        if (!Double.isFinite(output)) {
            throw new ModelException("the output was " + output);
        }
        if (count == values.length) {
            values = Arrays.copyOf(values, 2 * count);
        }
        values[count++] = output;
    }
}
