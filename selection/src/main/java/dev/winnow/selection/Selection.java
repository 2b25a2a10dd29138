package dev.winnow.selection;

import dev.winnow.selection.statistics.Tally;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * One run of a procedure. Observations may arrive early, late, twice and in any order; the procedure sees each system's
 * in index order and only as far as it asked, so its decisions don't depend on how they came.
 */
public final class Selection {
    /** The world outside a selection. */
    public interface Host {
        /** The procedure waits for more of this system, up to {@link Selection#needed}. Called in its paper's order. */
        void needs(int system);

        void eliminated(int system);

        void warn(String message);

        /** The time of a load over that of a replication, so far. */
        double measureSwitchCost();
    }

    private final Goal goal;
    private final Host host;
    private final Sampling sampling;
    private final Tally tally;
    private final Preview preview;
    private final Procedure procedure;
    private final Cursor cursor = new Cursor();
    /** Batches that came before an earlier one of their system, by system and first index. */
    private final Map<Integer, NavigableMap<Integer, double[]>> early = new HashMap<>();

    private final BitSet awaited = new BitSet();
    private int awaitedCount;

    public Selection(Problem problem, Function<Sampling, Procedure> procedure, Host host) {
        this.goal = problem.goal();
        this.host = host;
        this.sampling = new Sampling(problem, host);
        this.tally = sampling.tally();
        this.preview = sampling.preview();
        this.procedure = procedure.apply(sampling);
    }

    /**
     * Steps the procedure as far as the observations in hand allow.
     *
     * @throws SampleSizeException if it asks for more than can be run
     */
    public void advance() {
        while (awaitedCount == 0 && sampling.selected().isEmpty()) {
            procedure.step();
            for (int system : sampling.takeAsked()) {
                while (tally.count(system) < Math.min(needed(system), preview.count(system))) {
                    consume(system, preview.release(system));
                }
                if (tally.count(system) < needed(system) && !awaited.get(system)) {
                    awaited.set(system);
                    awaitedCount++;
                    host.needs(system);
                }
            }
        }
    }

    /** Takes the outputs of a system's replications {@code from}, {@code from + 1} and so on. */
    public void accept(int system, int from, double[] outputs) {
        if (!sampling.survivors().contains(system)) {
            early.remove(system);
            return;
        }
        if (from > preview.count(system)) {
            early.computeIfAbsent(system, key -> new TreeMap<>())
                    .merge(from, outputs, (old, fresh) -> old.length >= fresh.length ? old : fresh);
            return;
        }
        append(system, from, outputs);
        if (!early.isEmpty()) {
            appendEarly(system);
        }
        preview.rerank(system);
        if (awaited.get(system) && tally.count(system) == needed(system)) {
            awaited.clear(system);
            awaitedCount--;
        }
    }

    /** How many of the system's observations the procedure has asked for. */
    public int needed(int system) {
        return sampling.needed(system);
    }

    public Forecast forecast(int system) {
        return procedure.forecast(system);
    }

    public Survivors survivors() {
        return sampling.survivors();
    }

    public Preview preview() {
        return preview;
    }

    public Standings standings() {
        return new Standings(sampling);
    }

    private void append(int system, int from, double[] outputs) {
        for (int at = preview.count(system) - from; at < outputs.length; at++) {
            double output = goal.orient(outputs[at]);
            preview.note(system, output);
            if (tally.count(system) < needed(system)) {
                consume(system, output);
            } else {
                preview.hold(system, output);
            }
        }
    }

    private void appendEarly(int system) {
        NavigableMap<Integer, double[]> batches = early.get(system);
        if (batches == null) {
            return;
        }
        while (!batches.isEmpty() && batches.firstKey() <= preview.count(system)) {
            Map.Entry<Integer, double[]> batch = batches.pollFirstEntry();
            append(system, batch.getKey(), batch.getValue());
        }
        if (batches.isEmpty()) {
            early.remove(system);
        }
    }

    private void consume(int system, double output) {
        cursor.system = system;
        cursor.index = tally.count(system);
        cursor.output = output;
        tally.add(system, output);
        procedure.observe(cursor);
    }

    private static final class Cursor implements Observation {
        private int system;
        private int index;
        private double output;

        @Override
        public int system() {
            return system;
        }

        @Override
        public int index() {
            return index;
        }

        @Override
        public double output() {
            return output;
        }
    }
}
