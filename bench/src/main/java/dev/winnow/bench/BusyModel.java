package dev.winnow.bench;

import dev.winnow.api.Model;
import dev.winnow.api.Parameters;
import dev.winnow.api.Simulation;

/** A normal draw that keeps a core busy for about a millisecond. */
public final class BusyModel implements Model {
    private static final int STEPS = 600_000;

    @Override
    public Simulation load(Parameters system) {
        double mean = system.getDouble("mean");
        double deviation = system.getDouble("sd");
        return replication -> mean + deviation * replication.stream(0).nextGaussian() + work(replication.seed());
    }

    /** Too small to matter, but the compiler can't know that without doing the work. */
    static double work(long seed) {
        long state = seed | 1;
        for (int step = 0; step < STEPS; step++) {
            state ^= state << 13;
            state ^= state >>> 7;
            state ^= state << 17;
        }
        return state * 0x1p-120;
    }
}
