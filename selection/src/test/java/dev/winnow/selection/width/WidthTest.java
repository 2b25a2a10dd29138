package dev.winnow.selection.width;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.selection.problem.OutputRange;
import dev.winnow.selection.statistics.Constants;
import dev.winnow.selection.statistics.Normal;
import dev.winnow.selection.statistics.Order;
import dev.winnow.selection.statistics.Ranking;
import dev.winnow.selection.statistics.Tally;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WidthTest {
    private static final Constants CONSTANTS = new Constants();
    private static final RangeWidth UNIT = new RangeWidth(new OutputRange(0, 1));

    private static Level level(double alpha, int count) {
        return new Level(alpha, CONSTANTS.student(alpha, count - 1), Normal.exceeded(alpha));
    }

    /** Of n values, so many are high and the rest low. */
    private static Sample twoValued(int n, int highs, double low, double high) {
        Tally tally = new Tally(1);
        IntStream.range(0, n).forEach(at -> tally.add(0, at < highs ? high : low));
        return Sample.of(tally, 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 10, 1_000_000})
    void theLevelsOfAllLooksAddUpToAlpha(int first) {
        Looks looks = new Looks(first, 99, Long.MAX_VALUE);
        AlphaSpending spending = new AlphaSpending(0.05, looks, CONSTANTS);

        assertThat(IntStream.range(0, looks.size())
                        .mapToDouble(look -> spending.at(look).alpha())
                        .sum())
                .isCloseTo(0.05, within(1e-12));
        assertThat(IntStream.range(0, looks.size()).mapToObj(looks::count))
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void aScoreBoundIsNeverNarrowerThanStudents() {
        Random random = new Random(1);
        for (int repeat = 0; repeat < 1000; repeat++) {
            ScoreWidth bounds = new ScoreWidth(2, ScoreWidth.Role.COMPARED, 99);
            Sample sample = new Sample(
                    random.nextInt(2, 500), random.nextGaussian(), random.nextExponential(), 3 * random.nextGaussian());
            Sample other = new Sample(20, 0, random.nextExponential(), 3 * random.nextGaussian());
            Shape shape = new Shape();
            shape.add(sample);
            shape.add(other);
            bounds.learn(shape);
            Level level = level(0.01, sample.count());

            assertThat(List.of(
                            bounds.above(sample, level),
                            bounds.below(sample, level),
                            bounds.above(sample, other, other, level)))
                    .allMatch(width -> width >= level.t() * sample.standardError());
        }
    }

    /** The chance of a miss is summed exactly over the binomial distribution, so there is no tolerance. */
    @ParameterizedTest
    @CsvSource({"0, 1", "0.9, 1", "0, 0.1", "0.49, 0.51", "0.01, 1"})
    void aRangeBoundHoldsExactlyForEveryTwoValuedOutput(double low, double high) {
        double alpha = 0.05;
        for (int n : new int[] {2, 10, 60, 400}) {
            for (double p : new double[] {0.002, 0.03, 0.2, 0.5, 0.9, 0.99}) {
                double mean = low + p * (high - low);
                double missAbove = 0;
                double missBelow = 0;
                for (int highs = 0; highs <= n; highs++) {
                    Sample sample = twoValued(n, highs, low, high);
                    double chance = BinomialDistribution.of(n, p).probability(highs);
                    missAbove += sample.mean() + UNIT.above(sample, level(alpha, n)) < mean ? chance : 0;
                    missBelow += sample.mean() - UNIT.below(sample, level(alpha, n)) > mean ? chance : 0;
                }
                assertThat(Math.max(missAbove, missBelow))
                        .as("n = %d, p = %s", n, p)
                        .isLessThanOrEqualTo(alpha);
            }
        }
    }

    @Test
    void aRangeBoundOnZerosIsHoeffdingsAndOneOnASmallVarianceIsFarNarrower() {
        // n KL(0, w) = log(1 / (0.75 alpha)) has this root.
        assertThat(UNIT.above(twoValued(100, 0, 0, 1), level(0.01, 100)))
                .isCloseTo(1 - Math.pow(0.0075, 0.01), within(1e-9));
        assertThat(UNIT.above(twoValued(10_000, 5000, 0.49, 0.51), level(0.01, 10_000)))
                .isLessThan(UNIT.above(twoValued(10_000, 5000, 0, 1), level(0.01, 10_000)) / 10);
    }

    @Test
    void aRankingGivesSystemsAsSortingDoes() {
        double[] keys = new Random(1).ints(500, 0, 50).asDoubleStream().toArray();
        int[] systems = IntStream.range(0, keys.length).toArray();
        Ranking ranking = new Ranking(systems, system -> keys[system]);

        assertThat(IntStream.generate(ranking::next).limit(keys.length).toArray())
                .isEqualTo(Order.rising(systems, system -> -keys[system]));
        assertThat(ranking.hasNext()).isFalse();
    }
}
