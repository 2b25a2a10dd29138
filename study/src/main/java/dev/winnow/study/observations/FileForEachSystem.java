package dev.winnow.study.observations;

import dev.winnow.study.input.Numbers;
import dev.winnow.study.table.Columns;
import dev.winnow.study.table.Numerals;
import dev.winnow.study.table.Preview;
import dev.winnow.study.table.Row;
import dev.winnow.study.table.Table;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A row for each observation of one system, which is named after the file. A lone column needs no header. */
final class FileForEachSystem implements Layout {
    @Override
    public Optional<Row> header(List<Row> head, Reading reading) {
        Metric metric = reading.metric();
        return head.stream()
                .filter(row -> row.has(metric.title()))
                .reduce((title, header) -> header)
                .or(() -> Numerals.header(head)
                        .filter(row -> metric.name().isPresent()
                                || Preview.of(row, head).outputs().length == 1))
                .or(() -> head.stream()
                        .limit(1)
                        // With a comma, it could as well be two columns.
                        .filter(row ->
                                row.width() == 1 && Numbers.parse(row.cell(0)).isPresent())
                        .map(row ->
                                isPandasHeader(head) ? row : new Row(row.place().at(0), List.of(Columns.OUTPUT)))
                        .findFirst())
                .filter(row -> !reading.grouping().isGiven());
    }

    @Override
    public void read(Table table, Reading reading) {
        Row header = table.header();
        ObservationRows rows = new ObservationRows(table, reading, SystemColumns.ofParameters(table, reading));
        reading.note("read as one system, '" + reading.soleSystem() + "'.");
        if (header.cells().equals(List.of("0"))) {
            reading.note("the 0 in its first row was taken for the header that pandas gives a column without a name. If"
                    + " it is an output, put a header above it.");
        } else if (header.place().line() == 0
                && table.preview().rows().get(0).cell(0).equals("0")) {
            reading.note("the 0 in its first row was taken for an output. If it is the header that pandas gives a"
                    + " column without a name, change it to 'output'.");
        }
        refuseChangingLabel(table, reading);
        rows.read();
    }

    /** A first cell of 0 is pandas' header if the fractions below it lie further from 0 than from each other. */
    private static boolean isPandasHeader(List<Row> head) {
        List<String> below = head.stream().skip(1).map(row -> row.cell(0)).toList();
        DoubleSummaryStatistics values = below.stream()
                .flatMap(cell -> Numbers.parse(cell).stream())
                .collect(Collectors.summarizingDouble(Double::doubleValue));
        return head.get(0).cell(0).equals("0")
                && below.size() > 2
                && below.stream().allMatch(cell -> cell.contains("."))
                && Math.max(values.getMin(), -values.getMax()) > values.getMax() - values.getMin();
    }

    private static void refuseChangingLabel(Table table, Reading reading) {
        Row header = table.header();
        int[] labels = IntStream.of(Columns.values(header, 0))
                .filter(column -> table.preview().isText(column) && !Columns.isRemarks(header.cell(column)))
                .toArray();
        if (labels.length == 0) {
            return;
        }
        Map<Integer, String> first = new HashMap<>();
        table.forEachRow(row -> {
            for (int column : labels) {
                String label = row.cell(column);
                if (!label.isEmpty()
                        && !Totals.isSeldomASystem(label)
                        && !first.computeIfAbsent(column, row::cell).equals(label)) {
                    throw row.place()
                            .error("there is no column 'system', so the file would be one system, but '"
                                    + header.cell(column) + "' changes here. "
                                    + reading.grouping().advice());
                }
            }
        });
    }
}
