package dev.winnow.selection.sampling;

import dev.winnow.selection.statistics.Normal;

/** Allows, in a forecast, for the systems that have no observation yet. */
public final class Unseen {
    private Unseen() {}

    /**
     * Lowers a forecast, since one of them may be the best and put the system out at any count from {@code least} on.
     */
    public static Forecast mayOutdo(Forecast inSight, Series series, double least) {
        double chance = series.preview().unseen() / (double) series.tally().systems();
        if (chance == 0) {
            return inSight;
        }
        return z -> {
            double count = inSight.enough(z);
            double part = Normal.below(z) / chance;
            return part >= 1 || count <= least ? count : least * Math.pow(count / least, part);
        };
    }
}
