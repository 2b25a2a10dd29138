package dev.winnow.selection.width;

import dev.winnow.selection.problem.OutputRange;

/**
 * Bounds that are theorems for any distribution within a range, at any sample size. Each is the narrower of two, which
 * share its level: Hoeffding's relative-entropy bound, which is close to exact for outputs of 0 or 1, and a
 * betting bound after Waudby-Smith and Ramdas (2024), which gains from a small variance.
 */
public record RangeWidth(OutputRange range) implements Width {
    private static final double SHARE_OF_HOEFFDING = 0.75;
    private static final double BOLDEST_STAKE = 0.8;
    private static final int BISECTIONS = 40;

    @Override
    public double above(Sample sample, Level level) {
        return width(sample, range.high() - sample.mean(), length(), level);
    }

    @Override
    public double below(Sample sample, Level level) {
        return width(sample, sample.mean() - range.low(), length(), level);
    }

    @Override
    public double above(Sample differences, Sample first, Sample second, Level level) {
        return width(differences, length() - differences.mean(), 2 * length(), level);
    }

    private double length() {
        return range.high() - range.low();
    }

    /** The room is the distance from the sample mean to the end of the range, on the side of the bound. */
    private static double width(Sample sample, double room, double length, Level level) {
        int n = sample.count();
        double share = Math.min(1, room / length);
        if (share <= 0) {
            return 0;
        }
        double meanSquare = sample.squares() / n / length / length;
        return length
                * Math.min(
                        hoeffding(n, share, SHARE_OF_HOEFFDING * level.alpha()),
                        betting(n, share, meanSquare, (1 - SHARE_OF_HOEFFDING) * level.alpha()));
    }

    /** On the unit range: the w at which n KL(room, room - w) reaches log(1 / alpha), rounded up. */
    private static double hoeffding(int n, double room, double alpha) {
        double threshold = -StrictMath.log(alpha) / n;
        double inside = 0;
        double outside = room;
        for (int step = 0; step < BISECTIONS; step++) {
            double w = (inside + outside) / 2;
            double entropy = -room * StrictMath.log1p(-w / room)
                    - (room < 1 ? (1 - room) * StrictMath.log1p(w / (1 - room)) : 0);
            if (entropy < threshold) {
                inside = w;
            } else {
                outside = w;
            }
        }
        return outside;
    }

    /**
     * On the unit range. Staking a share c of one's wealth on each output being below m multiplies it by 1 + c (m - x)
     * / (1 - m). If m is the true mean, the wealth reaches 1 / alpha with a chance of at most alpha, and it grows with
     * m. For u >= -c, log(1 + u) >= u - psi u^2 / c^2 with psi = -log(1 - c) - c, because (u - log(1 + u)) / u^2 falls.
     * That makes the least m that is refuted the root of a quadratic. The stakes halve from the boldest, and share
     * alpha equally.
     */
    private static double betting(int n, double room, double meanSquare, double alpha) {
        int stakes = 1;
        while (Math.scalb(BOLDEST_STAKE, -stakes) > Math.sqrt(-StrictMath.log(alpha) / n)) {
            stakes++;
        }
        double threshold = StrictMath.log(stakes / alpha) / n;
        double least = room;
        for (int halvings = 0; halvings < stakes; halvings++) {
            double stake = Math.scalb(BOLDEST_STAKE, -halvings);
            double psi = -StrictMath.log1p(-stake) - stake;
            double b = (stake + 2 * threshold) * room;
            double c = psi * meanSquare + threshold * room * room;
            double discriminant = b * b - 4 * (stake + psi + threshold) * c;
            if (discriminant >= 0) {
                least = Math.min(least, 2 * c / (b + Math.sqrt(discriminant)));
            }
        }
        return least;
    }
}
