package dev.winnow.study.systems;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The true means that a study states, for {@code evaluate}. */
public final class StatedMeans {
    /** By output, and then by system. */
    private final Map<String, double[]> means = new HashMap<>();

    /** NaN unless it is stated. A lone number is of the output {@link Output#BARE}. */
    public double of(String output, int system) {
        double[] stated = means.get(output);
        return stated != null && system < stated.length ? stated[system] : Double.NaN;
    }

    public void set(String output, int system, double mean) {
        double[] stated = means.getOrDefault(output, new double[0]);
        if (system >= stated.length) {
            int known = stated.length;
            stated = Arrays.copyOf(stated, 2 * system + 1);
            Arrays.fill(stated, known, stated.length, Double.NaN);
            means.put(output, stated);
        }
        stated[system] = mean;
    }
}
