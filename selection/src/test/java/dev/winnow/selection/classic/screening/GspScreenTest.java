package dev.winnow.selection.classic.screening;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class GspScreenTest {
    @Property(tries = 200, seed = "1")
    void theTreeKeepsWhomCheckingEveryPairDoes(@ForAll long seed, @ForAll @IntRange(min = 1, max = 150) int systems) {
        Random random = new Random(seed);
        // Rounding and zeros make ties.
        double[] mean = random.doubles(systems).map(u -> Math.rint(20 * u) / 10).toArray();
        double[] x = random.doubles(systems).map(u -> u < 0.2 ? 0 : u).toArray();
        double[] y = Arrays.stream(x)
                .map(spread -> spread * random.nextDouble(0.05, 1))
                .toArray();
        int[] all = IntStream.range(0, systems).toArray();

        GspScreen screen = new GspScreen(all, i -> mean[i], i -> x[i], i -> y[i], 0.7);

        for (int i : all) {
            assertThat(screen.keeps(i)).isEqualTo(Arrays.stream(all).allMatch(j -> {
                double w = y[i] + y[j] == 0 ? 0 : 0.7 * (x[i] + x[j]) / Math.sqrt(y[i] + y[j]);
                return mean[i] - mean[j] >= -w && !(mean[i] == mean[j] && w == 0 && j < i);
            }));
        }
    }
}
