package dev.winnow.selection;

import dev.winnow.selection.statistics.Moments;
import java.util.Map;

/** Replications that were run before the study, by system. They are the head of a system's sequence. */
public record Prior(Map<Integer, Rows> rows, Map<Integer, Moments> summaries) {
    public static final Prior NONE = new Prior(Map.of(), Map.of());

    /**
     * Each replication's output.
     *
     * @param controls a row for each output, or else no rows
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Rows(double[] outputs, double[][] controls) {}

    public int count(int system) {
        if (isEmpty()) {
            return 0;
        }
        Rows given = rows.get(system);
        Moments summary = summaries.get(system);
        return given != null ? given.outputs().length : summary != null ? summary.count() : 0;
    }

    public boolean isEmpty() {
        return rows.isEmpty() && summaries.isEmpty();
    }
}
