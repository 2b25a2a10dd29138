package dev.winnow.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A row for each observation: {@code system,output}. */
final class LongLayout implements Layout {
    @Override
    public Optional<Row> header(List<Row> head, Metric metric) {
        List<Row> named = head.stream()
                .filter(row -> row.width() > 1 && Columns.system(row) >= 0)
                .toList();
        // A title such as "Scenario, May" looks like a header too.
        return named.stream()
                .filter(row -> row.has(metric.name().orElse(Columns.OUTPUT)))
                .findFirst()
                .or(() ->
                        named.stream().filter(row -> Numerals.follow(row, head)).findFirst());
    }

    @Override
    public void read(Table table, Reading reading) {
        Row header = table.header();
        int system = Columns.system(header);
        int[] others = IntStream.of(Columns.values(header, 0))
                .filter(column -> column != system)
                .toArray();
        readRows(table, reading, reading.metric().column(header, others), row -> row.system(system));
    }

    static void readRows(Table table, Reading reading, int output, Function<Row, String> system) {
        int[] controls = Columns.controls(table.header());
        table.forEachRow(row -> {
            double[] values = new double[controls.length];
            Arrays.setAll(values, q -> table.number(row, controls[q]));
            reading.observation(row.place(), system.apply(row), table.number(row, output), values);
        });
    }
}
