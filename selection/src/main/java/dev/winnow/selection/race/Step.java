package dev.winnow.selection.race;

import dev.winnow.selection.sampling.ProcedureContext;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The systems that go on, each with the look that it goes to. */
final class Step {
    private final Samples samples;
    private final BitSet taken = new BitSet();
    private final IntStream.Builder systems = IntStream.builder();
    private final DoubleStream.Builder counts = DoubleStream.builder();
    private double cost;

    Step(Samples samples) {
        this.samples = samples;
    }

    /** Takes a system to its next look. */
    void add(int system) {
        add(system, samples.look(system) + 1);
    }

    void add(int system, int look) {
        double count = samples.looks().count(look) - samples.count(system);
        taken.set(system);
        systems.add(system);
        counts.add(count);
        cost += count;
    }

    boolean contains(int system) {
        return taken.get(system);
    }

    /** How many observations the step takes. */
    double cost() {
        return cost;
    }

    /**
     * Asks for the observations, and returns the systems. A step that the allowance can't pay for is cut down in
     * proportion. It then gives no new bound, but better means.
     */
    int[] ask(ProcedureContext context, long allowance) {
        int[] all = systems.build().toArray();
        double[] wholes = counts.build().toArray();
        double wanted = cost;
        double left = (double) allowance;
        for (int at = 0; at < all.length; at++) {
            double count = wanted <= left ? wholes[at] : Math.ceil(wholes[at] * left / wanted);
            context.visit(all[at], count);
            wanted -= wholes[at];
            left -= count;
        }
        return all;
    }
}
