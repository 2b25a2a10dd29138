package dev.winnow.selection.sampling;

import dev.winnow.selection.problem.OutputSet;
import dev.winnow.selection.problem.RefusalException;
import dev.winnow.selection.statistics.Tally;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Numbers the outputs of a run: first those that the study names, and then any others as they appear. It keeps the
 * running sums of all but the first, which the procedures have as a {@link Series}.
 */
final class OutputColumns {
    private final OutputSet outputs;
    private final int systems;
    private final List<String> names = new ArrayList<>();

    // By column, less one.
    private final List<Tally> consumed = new ArrayList<>();
    private final List<Tally> inHand = new ArrayList<>();

    /** By system, the rows that wait to be consumed. Those that came before there was a second column aren't here. */
    private final Map<Integer, Deque<double[]>> held = new HashMap<>();

    private List<String> lastGiven = List.of();
    private int[] lastColumns = {};

    OutputColumns(OutputSet outputs, int systems) {
        this.outputs = outputs;
        this.systems = systems;
        outputs.named().forEach(output -> add(output.name()));
    }

    List<String> names() {
        return names;
    }

    List<Tally> consumed() {
        return consumed;
    }

    List<Tally> inHand() {
        return inHand;
    }

    /**
     * The column of each name that a model gave.
     *
     * @throws RefusalException if that makes too many
     */
    int[] columnsOf(List<String> given) {
        if (!given.equals(lastGiven)) {
            int[] columns = new int[given.size()];
            Arrays.setAll(columns, at -> outputs.find(outputs.first(), given) == at ? 0 : columnOf(given.get(at)));
            lastGiven = given;
            lastColumns = columns;
        }
        return lastColumns;
    }

    /** Counts a row that has arrived. Then it is consumed, held or forgotten. */
    void note(int system, double[] row) {
        addTo(inHand, system, row);
    }

    void consume(int system, double[] row) {
        addTo(consumed, system, row);
    }

    void hold(int system, double[] row) {
        if (row.length > 1) {
            held.computeIfAbsent(system, key -> new ArrayDeque<>()).add(row.clone());
        }
    }

    /** Consumes the system's oldest waiting row. {@code waiting} is how many of its observations wait. */
    void release(int system, int waiting) {
        Deque<double[]> rows = held.isEmpty() ? null : held.get(system);
        if (rows != null && rows.size() == waiting) {
            consume(system, rows.remove());
            if (rows.isEmpty()) {
                held.remove(system);
            }
        }
    }

    void drop(int system) {
        held.remove(system);
    }

    private int columnOf(String name) {
        if (!names.contains(name)) {
            add(name);
        }
        return names.indexOf(name);
    }

    private void add(String name) {
        if (names.size() == OutputSet.MOST) {
            throw new RefusalException(
                    "model",
                    "the output '" + name + "' is one too many. A run may have " + OutputSet.MOST
                            + " outputs, so their names shouldn't vary with the system or the replication.");
        }
        names.add(name);
        if (names.size() > 1) {
            consumed.add(new Tally(systems));
            inHand.add(new Tally(systems));
        }
    }

    private static void addTo(List<Tally> tallies, int system, double[] row) {
        for (int column = 1; column < row.length; column++) {
            if (!Double.isNaN(row[column])) {
                tallies.get(column - 1).add(system, row[column]);
            }
        }
    }
}
