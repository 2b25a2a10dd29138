package dev.winnow.selection.classic.screening;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.selection.statistics.Constants;
import dev.winnow.selection.statistics.Moments;
import dev.winnow.selection.statistics.Tally;
import java.util.BitSet;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SubsetScreenTest {
    @Property(tries = 200, seed = "1")
    void theEnvelopeKeepsWhomCheckingEveryPairDoes(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 120) int systems, @ForAll boolean shrinks) {
        Random random = new Random(seed);
        Tally tally = new Tally(systems);
        for (int i = 0; i < systems; i++) {
            // Means that rise with the deviation put many on the frontier, and rounding makes ties.
            double deviation = random.nextInt(5) == 0 ? 0 : random.nextDouble(2);
            double mean = Math.rint(8 * (deviation + 0.5 * random.nextGaussian())) / 8;
            tally.start(i, new Moments(random.nextInt(10, 60), mean, deviation * deviation));
        }
        double shrink = shrinks ? 0.3 : 0;
        Constants constants = new Constants();
        double level = Constants.perComparison(0.05, systems - 1);
        IntToDoubleFunction v =
                i -> Math.pow(constants.student(level, tally.count(i) - 1), 2) * tally.variance(i) / tally.count(i);

        BitSet retained = new SubsetScreen(tally, 0.05, constants).screenAll(shrink);

        assertThat(retained.stream())
                .containsExactlyElementsOf(IntStream.range(0, systems)
                        .filter(i -> IntStream.range(0, systems).allMatch(j -> {
                            double w = Math.max(0, Math.sqrt(v.applyAsDouble(i) + v.applyAsDouble(j)) - shrink);
                            double z = tally.mean(i) - tally.mean(j);
                            return z >= -w && !(z == 0 && w == 0 && j < i);
                        }))
                        .boxed()
                        .toList());
    }
}
