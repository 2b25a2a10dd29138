package dev.winnow.models;

import dev.winnow.api.Model;
import dev.winnow.api.Parameters;
import dev.winnow.api.Simulation;
import java.util.OptionalDouble;

/** One normal draw, with {@code mean} and {@code sd}. */
final class NormalModel implements Model {
    @Override
    public Simulation load(Parameters system) {
        double mean = system.getDouble("mean");
        double sd = Checked.notNegative(system, "sd", 1);
        return replication -> mean + sd * replication.stream(0).nextGaussian();
    }

    @Override
    public OptionalDouble trueMean(Parameters system) {
        return OptionalDouble.of(system.getDouble("mean"));
    }
}
