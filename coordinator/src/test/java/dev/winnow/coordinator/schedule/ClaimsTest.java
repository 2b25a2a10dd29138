package dev.winnow.coordinator.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ClaimsTest {
    @Property(tries = 200, seed = "1")
    void claimsAgreeWithASetOfBits(@ForAll long seed) {
        Random random = new Random(seed);
        Claims claims = new Claims();
        claims.growTo(1);
        BitSet claimed = new BitSet();
        for (int step = 0; step < 50; step++) {
            int from = random.nextInt(3) == 0 ? claims.next(0) : random.nextInt(40);
            int to = from + random.nextInt(1, 10);
            if (random.nextInt(3) == 0) {
                claims.release(0, from, to);
                claimed.clear(from, to);
            } else {
                claims.claim(0, from, to);
                claimed.set(from, to);
            }

            int next = claims.next(0);
            assertThat(next).isEqualTo(claimed.nextClearBit(0));
            assertThat(claims.endOfNext(0)).isGreaterThan(next);
            assertThat(claimed.get(next, claims.endOfNext(0)).isEmpty()).isTrue();
        }
    }
}
