package dev.winnow.selection.sampling;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The systems that are still in contention. */
public final class Survivors {
    private final BitSet alive;
    private int count;
    private int @Nullable [] listed;

    Survivors(int systems) {
        alive = new BitSet(systems);
        alive.set(0, systems);
        count = systems;
    }

    public boolean contains(int system) {
        return alive.get(system);
    }

    public int count() {
        return count;
    }

    /** The next survivor after a system, going round from the last to the first. */
    public int after(int system) {
        int next = alive.nextSetBit(system + 1);
        return next >= 0 ? next : alive.nextSetBit(0);
    }

    /**
     * Lists them in index order. The array is shared and must not be written to; a later elimination leaves it as it
     * is.
     */
    public int[] toArray() {
        if (listed == null) {
            listed = alive.stream().toArray();
        }
        return listed;
    }

    void add(int system) {
        alive.set(system);
        count++;
        listed = null;
    }

    void remove(int system) {
        alive.clear(system);
        count--;
        listed = null;
    }
}
