package dev.winnow.selection.sampling;

import dev.winnow.selection.problem.Replications;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Puts each system's replications in order, drops repeats, and averages them into observations. */
final class Arrivals {
    /** Takes a system's next observation: a row with NaN for an output that it lacks. The array is used again. */
    interface Sink {
        void accept(int system, double[] row, double[] controls);
    }

    private static final double[] NO_CONTROLS = {};

    private final int average;
    private final OutputColumns columns;
    private final Sink sink;
    private final int[] arrived;

    /** What came before an earlier replication of its system, by system and first index. */
    private final Map<Integer, NavigableMap<Integer, Replications>> early = new HashMap<>();

    // The shares of the observation that each system has begun.
    private final Map<Integer, double[]> partOfOutputs = new HashMap<>();
    private final Map<Integer, double[]> partOfControls = new HashMap<>();

    Arrivals(int systems, int average, OutputColumns columns, Sink sink) {
        this.columns = columns;
        this.average = average;
        this.sink = sink;
        arrived = new int[systems];
    }

    /** How many replications have arrived without a gap. */
    int count(int system) {
        return arrived[system];
    }

    /** Counts replications that are known only in summary. */
    void skip(int system, int count) {
        arrived[system] += count;
    }

    void accept(int system, int from, Replications rows) {
        if (from > arrived[system]) {
            early.computeIfAbsent(system, key -> new TreeMap<>())
                    .merge(from, rows, (old, fresh) -> old.count() >= fresh.count() ? old : fresh);
            return;
        }
        append(system, from, rows);
        NavigableMap<Integer, Replications> waiting = early.isEmpty() ? null : early.get(system);
        if (waiting != null) {
            while (!waiting.isEmpty() && waiting.firstKey() <= arrived[system]) {
                append(system, waiting.firstKey(), waiting.pollFirstEntry().getValue());
            }
            if (waiting.isEmpty()) {
                early.remove(system);
            }
        }
    }

    private void append(int system, int from, Replications rows) {
        if (from + rows.count() <= arrived[system]) {
            return;
        }
        int[] places = columns.columnsOf(rows.names());
        double[] row = new double[columns.names().size()];
        Arrays.fill(row, Double.NaN);
        for (int at = arrived[system] - from; at < rows.count(); at++) {
            for (int given = 0; given < places.length; given++) {
                row[places[given]] = rows.columns()[given][at];
            }
            double[] controls = rows.controls().length == 0 ? NO_CONTROLS : rows.controls()[at];
            arrived[system]++;
            if (average == 1) {
                sink.accept(system, row, controls);
            } else {
                addShare(system, row, controls);
            }
        }
    }

    private void addShare(int system, double[] row, double[] controls) {
        double[] before = partOfOutputs.computeIfAbsent(system, key -> new double[row.length]);
        double[] means = new double[row.length];
        Arrays.setAll(means, column -> column < before.length ? before[column] + row[column] / average : Double.NaN);
        partOfOutputs.put(system, means);
        double[] sums = partOfControls.computeIfAbsent(system, key -> new double[controls.length]);
        // Replications with different numbers of controls have no mean.
        Arrays.setAll(sums, q -> sums.length == controls.length ? sums[q] + controls[q] / average : Double.NaN);
        if (arrived[system] % average == 0) {
            sink.accept(system, means, sums);
            partOfOutputs.remove(system);
            partOfControls.remove(system);
        }
    }
}
