package dev.winnow.worker.host;

import dev.winnow.protocol.Batch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The outputs of one visit, as they come. */
public final class Outputs {
    static final double[] NO_CONTROLS = {};
    static final int MOST_CONTROLS = 100;

    private final int system;
    private final int from;
    private double[] values = new double[16];
    private int count;

    /** Empty until a replication has a control. */
    private final List<double[]> controls = new ArrayList<>();

    public Outputs(int system, int from) {
        this.system = system;
        this.from = from;
    }

    /** The index of the replication whose output comes next. */
    public int next() {
        return from + count;
    }

    public Batch toBatch() {
        return new Batch(system, from, Arrays.copyOf(values, count), controls.toArray(double[][]::new));
    }

    /** About how many numbers it holds. */
    public long size() {
        return count * (1L + (controls.isEmpty() ? 0 : controls.get(controls.size() - 1).length));
    }

    void addAll(Outputs others) throws ModelException {
        for (int at = 0; at < others.count; at++) {
            add(others.values[at], others.controls.isEmpty() ? NO_CONTROLS : others.controls.get(at));
        }
    }

    void add(double output, double[] row) throws ModelException {
        if (!Double.isFinite(output)) {
            throw new ModelException("the output was " + output);
        }
        for (double control : row) {
            if (!Double.isFinite(control)) {
                throw new ModelException("a control was " + control);
            }
        }
        if (row.length > 0 || !controls.isEmpty()) {
            controls.addAll(Collections.nCopies(count - controls.size(), NO_CONTROLS));
            controls.add(row);
        }
        if (count == values.length) {
            values = Arrays.copyOf(values, 2 * count);
        }
        values[count++] = output;
    }
}
