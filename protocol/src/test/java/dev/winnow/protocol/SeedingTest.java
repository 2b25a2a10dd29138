package dev.winnow.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeedingTest {
    @ParameterizedTest
    @ValueSource(ints = {31, 32, 53})
    void aSystemNeverRepeatsASeedAndEachFitsItsBits(int bits) {
        long[] seeds = IntStream.range(0, 500_000)
                .mapToLong(new Seeding(1, false, bits).of("deep")::at)
                .toArray();

        assertThat(Arrays.stream(seeds).distinct().count()).isEqualTo(seeds.length);
        assertThat(Arrays.stream(seeds).allMatch(seed -> seed >= 0 && seed < 1L << bits))
                .isTrue();
    }

    @Test
    void similarNamesAndStudySeedsShareNoSeeds() {
        long distinct = IntStream.range(0, 1000)
                .mapToObj(i -> new Seeding(i % 10).of("s" + i / 10))
                .flatMapToLong(seeds -> IntStream.range(0, 100).mapToLong(seeds::at))
                .distinct()
                .count();

        assertThat(distinct).isEqualTo(100_000);
    }
}
