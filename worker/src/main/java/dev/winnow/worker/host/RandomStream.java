package dev.winnow.worker.host;

import dev.winnow.protocol.Seeding;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** One numbered stream of a replication. Its draws come from Commons RNG, because the JDK's may change by version. */
final class RandomStream implements RandomGenerator {
    private final long key;
    private final ZigguratSampler.NormalizedGaussian gaussian = ZigguratSampler.NormalizedGaussian.of(this::nextLong);
    private final ZigguratSampler.Exponential exponential = ZigguratSampler.Exponential.of(this::nextLong);
    private UniformRandomProvider source = new XoRoShiRo128PlusPlus(1, 1);
    private long turn;

    RandomStream(int number) {
        key = Seeding.mix(number + 1L);
    }

    /** Goes to the start of the stream for this seed, unless it has been there in this turn. */
    void prepare(long turn, long seed) {
        if (this.turn != turn) {
            this.turn = turn;
            long first = Seeding.mix(seed ^ key);
            source = new XoRoShiRo128PlusPlus(first, Seeding.mix(first + key));
        }
    }

    @Override
    public long nextLong() {
        return source.nextLong();
    }

    @Override
    public long nextLong(long bound) {
        return source.nextLong(bound);
    }

    @Override
    public long nextLong(long origin, long bound) {
        return source.nextLong(origin, bound);
    }

    @Override
    public int nextInt() {
        return source.nextInt();
    }

    @Override
    public int nextInt(int bound) {
        return source.nextInt(bound);
    }

    @Override
    public int nextInt(int origin, int bound) {
        return source.nextInt(origin, bound);
    }

    @Override
    public double nextDouble() {
        return source.nextDouble();
    }

    @Override
    public double nextDouble(double bound) {
        return source.nextDouble(bound);
    }

    @Override
    public double nextDouble(double origin, double bound) {
        return source.nextDouble(origin, bound);
    }

    @Override
    public double nextGaussian() {
        return gaussian.sample();
    }

    @Override
    public double nextGaussian(double mean, double deviation) {
        if (deviation < 0) {
            throw new IllegalArgumentException("a standard deviation can't be negative");
        }
        return mean + deviation * gaussian.sample();
    }

    @Override
    public double nextExponential() {
        return exponential.sample();
    }
}
