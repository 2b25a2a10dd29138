package dev.winnow.protocol;

/**
 * Gives every replication its seed: a permutation of the index, keyed by the study's seed and the system's name. So a
 * system never repeats a seed, and keeps its seeds when other systems are added or reordered.
 *
 * @param common whether the name is left out, so that all systems have the same seeds
 * @param bits every seed is below two to this power
 */
public record Seeding(long studySeed, boolean common, int bits) {
    /** Seeds survive a JSON reader that knows only doubles. */
    public static final int MOST_BITS = 53;

    public static final int FEWEST_BITS = 16;

    private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

    public Seeding(long studySeed) {
        this(studySeed, false, MOST_BITS);
    }

    /** How many replications a system can have before one would repeat a seed. */
    public int capacity() {
        return (int) Math.min(1L << bits, Integer.MAX_VALUE);
    }

    public Seeding withCommon(boolean other) {
        return new Seeding(studySeed, other, bits);
    }

    /** Returns the seeding of another repeat of the same study. */
    public Seeding repeat(int number) {
        return new Seeding(mix(mix(studySeed) + number), common, bits);
    }

    public Seeds of(SystemSpec system) {
        return (system.round() == 0 ? this : repeat(-system.round())).of(system.name());
    }

    /** Returns the seeds of a system that isn't part of a search. */
    public Seeds of(String system) {
        long key = mix(studySeed + GOLDEN_RATIO);
        for (int at = 0; at < system.length() && !common; at++) {
            key = mix(key + GOLDEN_RATIO + system.charAt(at));
        }
        return new Seeds(key, mix(key + GOLDEN_RATIO), bits);
    }

    /** Stafford's thirteenth 64-bit mixer, as in SplitMix. */
    public static long mix(long value) {
        long x = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        x = (x ^ (x >>> 27)) * 0x94d049bb133111ebL;
        return x ^ (x >>> 31);
    }

    /** One system's seeds, for the indexes below {@link Seeding#capacity}. */
    public record Seeds(long firstKey, long secondKey, int bits) {
        public long at(int index) {
            return round(round(round(index, firstKey), secondKey), firstKey >>> 11);
        }

        /** Adding, multiplying by an odd number and folding the high bits down can each be undone. */
        private long round(long value, long key) {
            long x = ((value + key) * 0xbf58476d1ce4e5b9L) & ((1L << bits) - 1);
            return x ^ (x >>> (bits / 2));
        }
    }
}
