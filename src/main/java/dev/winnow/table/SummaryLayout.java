package dev.winnow.table;

import dev.winnow.selection.statistics.Moments;
import java.util.List;
import java.util.Optional;

/** A row for each system: {@code system,n,mean,variance}, or {@code sd}. */
final class SummaryLayout implements Layout {
    @Override
    public Optional<Row> header(List<Row> head, Metric metric) {
        return head.stream()
                .filter(row -> metric.name().isEmpty() && row.has("n", "mean") && !row.has(Columns.OUTPUT))
                .filter(row -> Columns.system(row) >= 0 && (row.has("variance") || row.has("sd")))
                .findFirst();
    }

    @Override
    public void read(Table table, Reading reading) {
        Row header = table.header();
        int system = Columns.system(header);
        int n = header.column("n");
        int mean = header.column("mean");
        boolean isVariance = header.has("variance");
        int spread = header.column(isVariance ? "variance" : "sd");
        table.forEachRow(row -> {
            double count = table.number(row, n);
            if (count < 1 || count != (int) count) {
                throw row.place().error("'n' must be a whole number above 0, but is '" + row.cell(n) + "'.");
            }
            double value = count == 1 && row.cell(spread).isEmpty() ? 0 : table.number(row, spread);
            if (value < 0) {
                throw row.place().error("'" + header.cell(spread) + "' must not be negative.");
            }
            double variance = isVariance ? value : value * value;
            reading.summary(
                    row.place(), row.system(system), new Moments((int) count, table.number(row, mean), variance));
        });
    }
}
