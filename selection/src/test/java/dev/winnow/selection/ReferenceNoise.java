package dev.winnow.selection;

import java.util.SplittableRandom;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** The noise of the reference cases: any draw can be had directly, in any order. */
public final class ReferenceNoise {
    private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);

    private ReferenceNoise() {}

    public static double noise(long seed, int system, int lane, int replication) {
        long key = ((seed * 4096 + system) * 4 + lane) * (1L << 24) + replication;
        return STANDARD.inverseCumulativeProbability(((new SplittableRandom(key).nextLong() >>> 11) + 0.5) / 0x1p53);
    }
}
