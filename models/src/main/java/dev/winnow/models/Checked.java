package dev.winnow.models;

import dev.winnow.api.ParameterException;
import dev.winnow.api.Parameters;

/** Parameters that must lie in a range. */
final class Checked {
    private Checked() {}

    static double notNegative(Parameters system, String name, double fallback) {
        double value = system.getDouble(name, fallback);
        require(value >= 0, name, "must not be negative");
        return value;
    }

    static int count(Parameters system, String name, int fallback) {
        int value = system.getInt(name, fallback);
        require(value >= 1, name, "must be at least 1");
        return value;
    }

    static void require(boolean holds, String name, String problem) {
        if (!holds) {
            throw new ParameterException(name, problem);
        }
    }
}
