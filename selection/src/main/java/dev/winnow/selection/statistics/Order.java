package dev.winnow.selection.statistics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Sorts systems by a number. */
public final class Order {
    private Order() {}

    /**
     * Ties keep their order. Sorting primitives and then finding each one's place is much faster than sorting boxes.
     */
    public static int[] rising(int[] systems, IntToDoubleFunction key) {
        double[] keys = Arrays.stream(systems).mapToDouble(key).toArray();
        double[] sorted = keys.clone();
        Arrays.sort(sorted);
        int[] taken = new int[systems.length];
        int[] ordered = new int[systems.length];
        for (int at = 0; at < systems.length; at++) {
            int first = firstPlace(sorted, keys[at]);
            ordered[first + taken[first]++] = systems[at];
        }
        return ordered;
    }

    private static int firstPlace(double[] sorted, double key) {
        int low = 0;
        for (int high = sorted.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (Double.compare(sorted[middle], key) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
