package dev.winnow.selection.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class PairPathTest {
    @Test
    void aLongPathIsThinnedEvenlyAndKeepsItsEnds() {
        PairPath pair = new PairPath(3, 5);
        PairPath.Region region = new PairPath.Region(10, 1);

        for (int r = 0; r <= 10_003; r++) {
            pair.note(5, 3, region, r, r);
            pair.note(3, 4, region, r, 0);
        }

        List<PairPath.Point> path = pair.path();
        assertThat(path).hasSizeBetween(500, 1000).endsWith(new PairPath.Point(10_003, -10_003));
        assertThat(path.subList(0, path.size() - 1).stream().map(PairPath.Point::observations))
                .containsExactlyElementsOf(LongStream.rangeClosed(0, 625)
                        .map(at -> 16 * at)
                        .boxed()
                        .toList());
    }
}
