package dev.winnow.selection.classic.screening;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.selection.statistics.Tally;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class TriangleScreenTest {
    @Property(tries = 60, seed = "1")
    void skippingByMarginsEliminatesWhomCheckingEveryPairDoes(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 40) int systems) {
        Random random = new Random(seed);
        PairedSample firstStage = new PairedSample(systems, 10);
        Triangle triangle = Triangle.kimNelson(firstStage, 0.5, 0.05, systems);
        Tally tally = new Tally(systems);
        TriangleScreen screen = new TriangleScreen(tally);
        Set<Integer> alive = new TreeSet<>(IntStream.range(0, systems).boxed().toList());

        for (int r = 1; alive.size() > 1; r++) {
            int[] contenders = alive.stream().mapToInt(i -> i).toArray();
            for (int i : contenders) {
                double output = (1 + i % 3) * random.nextGaussian();
                firstStage.offer(i, r - 1, output);
                tally.add(i, output);
            }
            if (r >= 10) {
                screen.screen(triangle, contenders, alive::remove);
                assertThat(alive).containsExactlyElementsOf(naive(contenders, triangle, tally, r));
            }
        }
    }

    private static List<Integer> naive(int[] contenders, Triangle triangle, Tally tally, int r) {
        return Arrays.stream(contenders)
                .filter(i -> Arrays.stream(contenders).allMatch(j -> tally.lead(i, j) >= -triangle.halfWidth(i, j, r)))
                .boxed()
                .toList();
    }
}
