package dev.winnow.coordinator.schedule;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** A queue of distinct systems, from which any can be removed in constant time. */
final class SystemQueue {
    private static final int ABSENT = -2;

    // A ring, through one more node than there are systems.
    private final int[] next;
    private final int[] previous;
    private final int end;
    private int size;

    SystemQueue(int systems) {
        end = systems;
        next = new int[systems + 1];
        previous = new int[systems + 1];
        Arrays.fill(next, ABSENT);
        next[end] = end;
        previous[end] = end;
    }

    int size() {
        return size;
    }

    boolean contains(int system) {
        return next[system] != ABSENT;
    }

    /** Adds it at the back, or removes it. One that is there already keeps its place. */
    void set(int system, boolean queued) {
        if (queued) {
            add(system);
        } else {
            remove(system);
        }
    }

    private void add(int system) {
        if (!contains(system)) {
            previous[system] = previous[end];
            next[system] = end;
            next[previous[end]] = system;
            previous[end] = system;
            size++;
        }
    }

    private void remove(int system) {
        if (contains(system)) {
            next[previous[system]] = next[system];
            previous[next[system]] = previous[system];
            next[system] = ABSENT;
            size--;
        }
    }

    /** The oldest of the first {@code most} that passes the test, or {@link Slot#NONE}. */
    int first(IntPredicate test, int most) {
        for (int system = next[end], tried = 0; system != end && tried < most; system = next[system], tried++) {
            if (test.test(system)) {
                return system;
            }
        }
        return Slot.NONE;
    }
}
