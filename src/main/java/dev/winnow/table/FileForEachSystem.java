package dev.winnow.table;

import dev.winnow.input.Numbers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A row for each observation of one system, which is named after the file. A lone column needs no header. */
final class FileForEachSystem implements Layout {
    @Override
    public Optional<Row> header(List<Row> head, Metric metric) {
        return head.stream()
                .filter(row -> row.has(metric.name().orElse(Columns.OUTPUT)))
                .reduce((title, header) -> header)
                .or(() -> Numerals.header(head)
                        .filter(row -> metric.name().isPresent() || Columns.values(row, 0).length == 1))
                .or(() -> head.stream()
                        .limit(1)
                        // With a comma, it could as well be two columns.
                        .filter(row ->
                                row.width() == 1 && Numbers.parse(row.cell(0)).isPresent())
                        .map(row -> new Row(row.place().at(0), List.of(Columns.OUTPUT)))
                        .findFirst());
    }

    @Override
    public void read(Table table, Reading reading) {
        Row header = table.header();
        int[] values = Columns.values(header, 0);
        int output = reading.metric().column(header, values);
        String system = reading.soleSystem();
        reading.note("read as one system, '" + system + "'.");
        Map<Integer, String> labels = new HashMap<>();
        LongLayout.readRows(table, reading, output, row -> {
            for (int column : values) {
                boolean isLabel = column != output && !Numerals.is(row.cell(column));
                if (isLabel && !labels.computeIfAbsent(column, row::cell).equals(row.cell(column))) {
                    throw row.place()
                            .error("there is no column 'system', so the file would be one system, but '"
                                    + header.cell(column)
                                    + "' changes here. If that names the systems, call it 'system'.");
                }
            }
            return system;
        });
    }
}
