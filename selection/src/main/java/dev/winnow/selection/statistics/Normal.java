package dev.winnow.selection.statistics;

import org.apache.commons.statistics.distribution.NormalDistribution;

/** The standard normal distribution. */
public final class Normal {
    private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);

    private Normal() {}

    public static double density(double z) {
        return STANDARD.density(z);
    }

    public static double below(double z) {
        return STANDARD.cumulativeProbability(z);
    }

    /** The z that is exceeded with this chance. */
    public static double exceeded(double chance) {
        return STANDARD.inverseSurvivalProbability(chance);
    }

    /** Keeps its precision in the far tail, where {@code 1 - below(z)} has none. */
    public static double above(double z) {
        return STANDARD.survivalProbability(z);
    }
}
