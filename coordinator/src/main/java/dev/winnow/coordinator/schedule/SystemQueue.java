package dev.winnow.coordinator.schedule;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** A queue of distinct systems, from which any can be removed in constant time. */
final class SystemQueue {
    private static final int ABSENT = -1;
    private static final int END = 0;

    // A ring through the node END. A system's node is one more than its number.
    private int[] next = {END};
    private int[] previous = {END};
    private int size;

    void growTo(int systems) {
        int nodes = next.length;
        next = Arrays.copyOf(next, systems + 1);
        previous = Arrays.copyOf(previous, systems + 1);
        Arrays.fill(next, nodes, next.length, ABSENT);
    }

    int size() {
        return size;
    }

    boolean contains(int system) {
        return next[system + 1] != ABSENT;
    }

    /** Adds it at the back, or removes it. One that is there already keeps its place. */
    void set(int system, boolean queued) {
        if (queued && !contains(system)) {
            add(system + 1);
        } else if (!queued && contains(system)) {
            remove(system + 1);
        }
    }

    /** The oldest of the first {@code most} that passes the test, or {@link Slot#NONE}. */
    int first(IntPredicate test, int most) {
        for (int node = next[END], tried = 0; node != END && tried < most; node = next[node], tried++) {
            if (test.test(node - 1)) {
                return node - 1;
            }
        }
        return Slot.NONE;
    }

    private void add(int node) {
        previous[node] = previous[END];
        next[node] = END;
        next[previous[END]] = node;
        previous[END] = node;
        size++;
    }

    private void remove(int node) {
        next[previous[node]] = next[node];
        previous[next[node]] = previous[node];
        next[node] = ABSENT;
        size--;
    }
}
