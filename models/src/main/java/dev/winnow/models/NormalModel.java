package dev.winnow.models;

import dev.winnow.api.Model;
import dev.winnow.api.Parameters;
import dev.winnow.api.Simulation;
import java.util.OptionalDouble;

/** One normal draw, with {@code mean} and {@code sd}, and perhaps a control that has {@code control-correlation}. */
final class NormalModel implements Model {
    @Override
    public Simulation load(Parameters system) {
        double mean = system.getDouble("mean");
        double sd = Checked.notNegative(system, "sd", 1);
        double correlation = system.getDouble("control-correlation", 0);
        Checked.require(Math.abs(correlation) <= 1, "control-correlation", "must be from -1 to 1");
        if (correlation == 0) {
            return replication -> mean + sd * replication.stream(0).nextGaussian();
        }
        double rest = Math.sqrt(1 - correlation * correlation);
        return replication -> {
            double control = replication.stream(1).nextGaussian();
            replication.control(control, 0);
            return mean
                    + sd * (correlation * control + rest * replication.stream(0).nextGaussian());
        };
    }

    @Override
    public OptionalDouble trueMean(Parameters system) {
        return OptionalDouble.of(system.getDouble("mean"));
    }
}
