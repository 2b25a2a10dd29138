package dev.winnow.selection.classic.screening;

import dev.winnow.selection.statistics.Constants;
import dev.winnow.selection.statistics.Tally;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Boesel, Nelson and Kim's (2003) extended screen-to-the-best. With v_i = t_i^2 S2_i / n_i and W_ij = sqrt(v_i + v_j),
 * system i passes if mean_i >= mean_j - W_ij for every rival j. The best passes with probability 1 - alpha.
 */
public final class SubsetScreen {
    private final Tally firstStage;
    private final double[] spread;
    private final Envelope envelope;

    /** The means of the rivals that never varied. One of them wins a tie with a later one. */
    private final Set<Double> constants = new HashSet<>();

    /** It has no rivals yet. The tally must not change. */
    public SubsetScreen(Tally firstStage, double alpha, Constants quantiles) {
        this.firstStage = firstStage;
        spread = new double[firstStage.systems()];
        double level = Constants.perComparison(alpha, Math.max(1, spread.length - 1));
        Arrays.setAll(spread, system -> {
            double t = quantiles.student(level, firstStage.count(system) - 1);
            return t * t * firstStage.variance(system) / firstStage.count(system);
        });
        envelope = new Envelope(Arrays.stream(spread).max().orElseThrow());
    }

    /** The systems that may be the best, given at least two observations of each, in which larger is better. */
    public static BitSet retained(Tally observations, double alpha) {
        return new SubsetScreen(observations, alpha, new Constants()).screenAll(0);
    }

    /** Screens every system against every other, with W less {@code shrink} but not below zero. */
    public BitSet screenAll(double shrink) {
        BitSet retained = new BitSet();
        // Only a system with a mean as large can put another out.
        for (int system : firstStage.ranked(IntStream.range(0, spread.length).toArray())) {
            retained.set(system, passes(system, shrink));
            addRival(system, firstStage.mean(system), firstStage.count(system));
        }
        return retained;
    }

    /** Makes a system a rival, with its mean of {@code count} observations, of which the first stage is a part. */
    public void addRival(int system, double mean, int count) {
        envelope.add(mean, spread[system] * (firstStage.count(system) / (double) count));
        if (spread[system] == 0) {
            constants.add(mean + 0.0);
        }
    }

    /** Whether the system's first stage stands up to the rivals so far. */
    public boolean passes(int system, double shrink) {
        double mean = firstStage.mean(system);
        return mean >= envelope.at(spread[system]) + shrink && !(spread[system] == 0 && constants.contains(mean + 0.0));
    }
}
