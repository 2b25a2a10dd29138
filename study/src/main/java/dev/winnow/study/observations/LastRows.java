package dev.winnow.study.observations;

import static java.util.Objects.requireNonNull;

import dev.winnow.study.table.Row;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Looks among a wide table's last rows for sums or means, which the table may have no column to put a label in. */
final class LastRows {
    private static final int LEAST_ABOVE = 3;

    /** Means may have other statistics below them. */
    private static final int KEPT = 4;

    private record Kept(Row row, Map<Integer, Double> outputs) {}

    private final Map<Integer, DoubleSummaryStatistics> above = new HashMap<>();
    private final Deque<Kept> kept = new ArrayDeque<>();

    LastRows(int[] columns) {
        IntStream.of(columns).forEach(column -> above.put(column, new DoubleSummaryStatistics()));
    }

    /** The outputs are by column. */
    void add(Row row, Map<Integer, Double> outputs) {
        kept.add(new Kept(row, outputs));
        if (kept.size() > KEPT) {
            pass();
        }
    }

    void check(Reading reading) {
        for (; !kept.isEmpty(); pass()) {
            Row row = kept.element().row();
            if (kept.size() == 1 && holds(row, Totals::isSum)) {
                throw row.place()
                        .error("the row has the sums of the rows above it, so it seems to be no replication."
                                + " Remove it, or if it is one, move it up.");
            }
            if (holds(row, Totals::isMean)) {
                reading.note("line " + row.place().line()
                        + " has the means of the rows above it, but was read as a replication. If it is"
                        + " none, remove it, and any other statistics below it.");
            }
        }
    }

    private void pass() {
        kept.remove()
                .outputs()
                .forEach((column, output) -> requireNonNull(above.get(column)).accept(output));
    }

    private boolean holds(Row row, BiPredicate<String, DoubleSummaryStatistics> test) {
        return above.entrySet().stream().allMatch(column -> {
            DoubleSummaryStatistics parts = column.getValue();
            return parts.getCount() >= LEAST_ABOVE
                    && (parts.getSum() > parts.getMax() || parts.getSum() < parts.getMin())
                    && test.test(row.cell(column.getKey()), parts);
        });
    }
}
