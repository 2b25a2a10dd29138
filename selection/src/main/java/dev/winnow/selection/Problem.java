package dev.winnow.selection;

import java.util.List;

/**
 * The statistical question, and the data that it is asked of.
 *
 * @param names of the systems, for messages; not copied, so that it may be a view
 * @param delta the smallest difference that matters
 * @param average how many replications make one observation
 */
public record Problem(
        List<String> names, Goal goal, double delta, double confidence, int average, Streams streams, Prior prior) {
    /** How the random numbers of different systems are related. */
    public enum Streams {
        INDEPENDENT,
        COMMON
    }

    /** With independent systems, one replication to an observation, and no prior data. */
    public Problem(List<String> names, Goal goal, double delta, double confidence) {
        this(names, goal, delta, confidence, 1, Streams.INDEPENDENT, Prior.NONE);
    }

    public Problem withDelta(double other) {
        return new Problem(names, goal, other, confidence, average, streams, prior);
    }

    public int systems() {
        return names.size();
    }

    public double alpha() {
        return 1 - confidence;
    }

    /** How many of a system's observations its prior data make. */
    public int priorObservations(int system) {
        return prior.count(system) / average;
    }
}
