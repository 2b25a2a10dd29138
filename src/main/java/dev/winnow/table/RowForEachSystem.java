package dev.winnow.table;

import java.util.List;
import java.util.Optional;

/** A row for each system and a column for each replication: {@code system,rep 1,rep 2}. A row may end early. */
final class RowForEachSystem implements Layout {
    @Override
    public Optional<Row> header(List<Row> head, Metric metric) {
        return head.stream()
                .filter(row -> metric.name().isEmpty() && Columns.system(row) >= 0 && !row.has(Columns.OUTPUT))
                .filter(row -> Columns.replications(row).length > 1)
                .findFirst();
    }

    @Override
    public void read(Table table, Reading reading) {
        int system = Columns.system(table.header());
        int[] replications = Columns.replications(table.header());
        reading.note("read as a row for each system, with " + replications.length + " columns of replications.");
        table.forEachRow(row -> {
            int count = replications.length;
            while (count > 1 && row.cell(replications[count - 1]).isEmpty()) {
                count--;
            }
            for (int at = 0; at < count; at++) {
                reading.observation(row.place(), row.system(system), table.number(row, replications[at]));
            }
        });
    }
}
