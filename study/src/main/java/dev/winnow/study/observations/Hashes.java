package dev.winnow.study.observations;

import dev.winnow.protocol.Seeding;
import java.util.stream.LongStream;

/** A set of lists of texts, of which it keeps only a hash. Among 100 million, two share one once in 3,700 times. */
final class Hashes {
    /** Open-addressed, with zero for an empty place. */
    private long[] table = new long[64];

    private int size;

    /** False if it was there already. */
    boolean add(String... texts) {
        long hash = 0;
        for (String text : texts) {
            hash = Seeding.mix(hash + text.length() + 1);
            for (int at = 0; at < text.length(); at++) {
                hash = Seeding.mix(hash + text.charAt(at));
            }
        }
        if (size > table.length / 4 * 3) {
            long[] old = table;
            table = new long[2 * old.length];
            size = 0;
            LongStream.of(old).filter(entry -> entry != 0).forEach(this::insert);
        }
        return insert(hash == 0 ? 1 : hash);
    }

    private boolean insert(long hash) {
        int at = (int) hash & (table.length - 1);
        while (table[at] != 0) {
            if (table[at] == hash) {
                return false;
            }
            at = (at + 1) & (table.length - 1);
        }
        table[at] = hash;
        size++;
        return true;
    }
}
