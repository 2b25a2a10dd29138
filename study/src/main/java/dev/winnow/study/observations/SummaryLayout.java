package dev.winnow.study.observations;

import dev.winnow.selection.statistics.Moments;
import dev.winnow.study.table.Columns;
import dev.winnow.study.table.Row;
import dev.winnow.study.table.Table;
import java.util.List;
import java.util.Optional;

/** A row for each system: {@code system,n,mean,variance}, or {@code sd}. pandas says {@code count} and {@code std}. */
final class SummaryLayout implements Layout {
    @Override
    public Optional<Row> header(List<Row> head, Reading reading) {
        return head.stream()
                .filter(row -> reading.metric().name().isEmpty()
                        && row.has("mean")
                        && (row.has("n") || row.has("count"))
                        && !row.has(Columns.OUTPUT))
                .filter(row -> reading.grouping().fits(row) && (row.has("variance") || row.has("sd") || row.has("std")))
                .findFirst();
    }

    @Override
    public void read(Table table, Reading reading) {
        Row header = table.header();
        SystemColumns systems = SystemColumns.of(table, reading);
        Totals totals = new Totals(table);
        int n = header.column(header.has("n") ? "n" : "count");
        int mean = header.column("mean");
        boolean isVariance = header.has("variance");
        int spread = header.column(isVariance ? "variance" : header.has("sd") ? "sd" : "std");
        table.forEachRow(row -> {
            if (reading.leavesOut(totals, row, systems.first())) {
                return;
            }
            double count = table.number(row, n);
            if (count < 1 || count != (int) count) {
                throw row.place()
                        .error("'" + header.cell(n) + "' must be a whole number above 0, but is '" + row.cell(n)
                                + "'.");
            }
            double value = count == 1 && row.cell(spread).isEmpty() ? 0 : table.number(row, spread);
            if (value < 0) {
                throw row.place().error("'" + header.cell(spread) + "' must not be negative.");
            }
            double variance = isVariance ? value : value * value;
            reading.summary(
                    row.place(), systems.systemOf(row), new Moments((int) count, table.number(row, mean), variance));
        });
    }
}
