package dev.winnow.models;

import dev.winnow.api.Model;
import dev.winnow.api.Parameters;
import dev.winnow.api.Simulation;
import java.util.OptionalDouble;

/** One lognormal draw, shifted and scaled to {@code mean}, {@code sd} and {@code skewness}. */
final class LognormalModel implements Model {
    @Override
    public Simulation load(Parameters system) {
        double mean = system.getDouble("mean");
        double sd = Checked.notNegative(system, "sd", 1);
        double skewness = system.getDouble("skewness");
        Checked.require(Math.abs(skewness) <= 1e6, "skewness", "must be from -1,000,000 to 1,000,000");
        if (Math.abs(skewness) < 1e-6) {
            return replication -> mean + sd * replication.stream(0).nextGaussian();
        }
        // The coefficient of variation v of a lognormal solves v^3 + 3v = skewness. A negative one mirrors the draw.
        double root = StrictMath.cbrt(Math.abs(skewness) / 2 + Math.sqrt(1 + skewness * skewness / 4));
        double variation = Math.copySign(root - 1 / root, skewness);
        double sigma = Math.sqrt(StrictMath.log1p(variation * variation));
        return replication ->
                mean + sd * StrictMath.expm1(sigma * (replication.stream(0).nextGaussian() - sigma / 2)) / variation;
    }

    @Override
    public OptionalDouble trueMean(Parameters system) {
        return OptionalDouble.of(system.getDouble("mean"));
    }
}
