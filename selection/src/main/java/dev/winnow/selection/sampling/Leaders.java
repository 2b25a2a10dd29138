package dev.winnow.selection.sampling;

import dev.winnow.selection.statistics.Tally;
import java.util.Arrays;

/** The few survivors with the largest means, kept at constant cost for each change, and so only roughly. */
final class Leaders {
    private static final int MOST = 12;

    private final Tally tally;
    private final Survivors survivors;
    private final int[] ranked = new int[MOST];
    private int size;
    private int changes;

    Leaders(Tally tally, Survivors survivors) {
        this.tally = tally;
        this.survivors = survivors;
    }

    /** The system has a new mean, or is out. */
    void changed(int system) {
        changes++;
        for (int at = 0; at < size; at++) {
            if (ranked[at] == system) {
                System.arraycopy(ranked, at + 1, ranked, at, --size - at);
                break;
            }
        }
        offer(system);
    }

    int[] toArray() {
        // A leader that fell, or went out, may have been passed by a system outside the list.
        if (survivors.count() > size && changes > survivors.count() / 4) {
            changes = 0;
            size = 0;
            for (int system : survivors.toArray()) {
                offer(system);
            }
        }
        return Arrays.copyOf(ranked, size);
    }

    private void offer(int system) {
        if (!survivors.contains(system) || tally.count(system) == 0) {
            return;
        }
        double mean = tally.mean(system);
        int at = size;
        while (at > 0 && mean > tally.mean(ranked[at - 1])) {
            at--;
        }
        if (at < MOST) {
            size = Math.min(size + 1, MOST);
            System.arraycopy(ranked, at, ranked, at + 1, size - 1 - at);
            ranked[at] = system;
        }
    }
}
