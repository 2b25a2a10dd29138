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

    static double positive(Parameters system, String name) {
        double value = system.getDouble(name);
        require(value > 0, name, "must be above 0");
        return value;
    }

    /** Whether the parameter is the second of two words. The first is its default. */
    static boolean isSecond(Parameters system, String name, String first, String second) {
        String value = system.getString(name, first);
        require(value.equals(first) || value.equals(second), name, "must be " + first + " or " + second);
        return value.equals(second);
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
