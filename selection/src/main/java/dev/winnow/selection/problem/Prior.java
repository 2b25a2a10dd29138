package dev.winnow.selection.problem;

import dev.winnow.selection.statistics.Moments;
import java.util.Map;
import java.util.TreeMap;

/** Replications that were run before the study, by system. They are the head of a system's sequence. */
public record Prior(Map<Integer, Replications> rows, Map<Integer, Moments> summaries) {
    public static final Prior NONE = new Prior(Map.of(), Map.of());

    public int count(int system) {
        if (isEmpty()) {
            return 0;
        }
        Replications given = rows.get(system);
        Moments summary = summaries.get(system);
        return given != null ? given.count() : summary != null ? summary.count() : 0;
    }

    /** Keeps only the data of these systems, and renumbers them from 0. */
    public Prior of(int[] systems) {
        return new Prior(pick(rows, systems), pick(summaries, systems));
    }

    private static <T> Map<Integer, T> pick(Map<Integer, T> all, int[] systems) {
        Map<Integer, T> some = new TreeMap<>();
        for (int at = 0; at < systems.length; at++) {
            T found = all.get(systems[at]);
            if (found != null) {
                some.put(at, found);
            }
        }
        return some;
    }

    public boolean isEmpty() {
        return rows.isEmpty() && summaries.isEmpty();
    }
}
