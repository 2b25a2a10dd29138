package dev.winnow.selection.classic.screening;

import dev.winnow.selection.sampling.Preview;

/** A system's running sum, as far as the data in hand can tell it. */
public interface Path {
    /** The count up to which it is known. */
    int known();

    double sum(int n);

    /** The variance of {@link #sum}, given what is known. */
    double uncertainty(int n);

    /** Beyond the data in hand, it goes on as a random walk of uncertain drift. */
    record Walk(Preview preview, int system) implements Path {
        @Override
        public int known() {
            return preview.count(system);
        }

        @Override
        public double sum(int n) {
            return preview.sum(system, n);
        }

        @Override
        public double uncertainty(int n) {
            return n <= known() ? 0 : preview.variance(system) * n * (n - known()) / known();
        }
    }

    /** The part of a walk after its first {@code skipped} observations, which add up to {@code base}. */
    record Since(Walk walk, int skipped, double base) implements Path {
        @Override
        public int known() {
            return walk.known() - skipped;
        }

        @Override
        public double sum(int n) {
            return walk.sum(skipped + n) - base;
        }

        @Override
        public double uncertainty(int n) {
            return walk.uncertainty(skipped + n);
        }
    }

    /**
     * A straight line from the end of the first stage, as a leader's is to its challengers in mss.
     *
     * @param slopeVariance zero once the leader has all its observations
     */
    record Line(int from, double start, double slope, double slopeVariance) implements Path {
        @Override
        public int known() {
            return slopeVariance == 0 ? Integer.MAX_VALUE : from;
        }

        @Override
        public double sum(int n) {
            return start + (n - from) * slope;
        }

        @Override
        public double uncertainty(int n) {
            return slopeVariance * (n - from) * (n - from);
        }
    }
}
