package dev.winnow.coordinator.schedule;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Which replications are done or under way: for each system all below a frontier, but for the holes handed back. */
final class Claims {
    private int[] frontier = {};

    /** By system, each hole's first index and the index after its last. */
    private final Map<Integer, NavigableMap<Integer, Integer>> holes = new HashMap<>();

    void growTo(int systems) {
        frontier = Arrays.copyOf(frontier, systems);
    }

    /** The system's first replication that is unclaimed. */
    int next(int system) {
        NavigableMap<Integer, Integer> open = holesOf(system);
        return open == null ? frontier[system] : open.firstKey();
    }

    /** The end of the unclaimed range that begins at {@link #next}. */
    int endOfNext(int system) {
        NavigableMap<Integer, Integer> open = holesOf(system);
        return open == null ? Integer.MAX_VALUE : open.firstEntry().getValue();
    }

    /** Claims a range, whichever parts of it are claimed already. */
    void claim(int system, int from, int to) {
        if (from > frontier[system]) {
            holes.computeIfAbsent(system, key -> new TreeMap<>()).put(frontier[system], from);
        }
        frontier[system] = Math.max(frontier[system], to);
        NavigableMap<Integer, Integer> open = holesOf(system);
        if (open == null) {
            return;
        }
        for (Map.Entry<Integer, Integer> hole = open.lowerEntry(to);
                hole != null && hole.getValue() > from;
                hole = open.lowerEntry(hole.getKey())) {
            open.remove(hole.getKey());
            if (hole.getKey() < from) {
                open.put(hole.getKey(), from);
            }
            if (hole.getValue() > to) {
                open.put(to, hole.getValue());
            }
        }
        if (open.isEmpty()) {
            holes.remove(system);
        }
    }

    /** Hands a range back, whichever parts of it are unclaimed already. */
    void release(int system, int from, int to) {
        claim(system, from, to);
        holes.computeIfAbsent(system, key -> new TreeMap<>()).put(from, to);
    }

    private @Nullable NavigableMap<Integer, Integer> holesOf(int system) {
        return holes.isEmpty() ? null : holes.get(system);
    }
}
