package dev.winnow.study.systems;

import dev.winnow.protocol.Seeding;
import dev.winnow.protocol.SystemSpec;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;

/** The names of a list of systems, and the way back from a name, without an object for each. */
public final class Names extends AbstractList<String> implements RandomAccess {
    private final List<SystemSpec> systems;

    /** An open-addressed table. An entry has a name's hash in its high half, and one more than its index in the low. */
    private long[] table = new long[16];

    private int indexed;

    public Names(List<SystemSpec> systems) {
        this.systems = systems;
    }

    @Override
    public String get(int index) {
        return systems.get(index).name();
    }

    @Override
    public int size() {
        return systems.size();
    }

    /** The first system with the name, or -1. It indexes the systems that have been added since the last call. */
    public int find(String name) {
        while (indexed < size()) {
            if (2L * indexed >= table.length) {
                long[] old = table;
                table = new long[2 * old.length];
                Arrays.stream(old).filter(entry -> entry != 0).forEach(this::insert);
            }
            String next = get(indexed++);
            if (lookUp(next) < 0) {
                insert((long) hash(next) << Integer.SIZE | indexed);
            }
        }
        return lookUp(name);
    }

    private int lookUp(String name) {
        int hash = hash(name);
        for (int at = hash & (table.length - 1); table[at] != 0; at = (at + 1) & (table.length - 1)) {
            int index = (int) table[at] - 1;
            if ((int) (table[at] >> Integer.SIZE) == hash && get(index).equals(name)) {
                return index;
            }
        }
        return -1;
    }

    private void insert(long entry) {
        int at = (int) (entry >> Integer.SIZE) & (table.length - 1);
        while (table[at] != 0) {
            at = (at + 1) & (table.length - 1);
        }
        table[at] = entry;
    }

    /** Names made of small numbers often share a String's own hash. */
    private static int hash(String name) {
        long hash = 0;
        for (int at = 0; at < name.length(); at++) {
            hash = (hash + name.charAt(at)) * 0x9e3779b97f4a7c15L;
        }
        return (int) Seeding.mix(hash);
    }
}
