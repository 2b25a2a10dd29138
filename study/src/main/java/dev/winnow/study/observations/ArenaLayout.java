package dev.winnow.study.observations;

import dev.winnow.study.table.Columns;
import dev.winnow.study.table.Row;
import dev.winnow.study.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Arena's summary statistics: a file for each system, a row for each statistic, and a column for each replication. */
final class ArenaLayout implements Layout {
    private static final String STATISTIC = "Statistic Name";

    @Override
    public Optional<Row> header(List<Row> head, Reading reading) {
        return head.stream()
                .filter(row ->
                        !reading.grouping().isGiven() && row.has(STATISTIC) && Columns.replications(row).length > 0)
                .findFirst();
    }

    @Override
    public void read(Table table, Reading reading) {
        Row header = table.header();
        int label = header.column(STATISTIC);
        List<String> statistics = new ArrayList<>();
        table.forEachRow(row -> statistics.add(row.cell(label)));
        String wanted = statistics.get(reading.metric().among(statistics, header.place()));
        String system = reading.soleSystem();
        table.forEachRow(row -> {
            if (row.cell(label).equalsIgnoreCase(wanted)) {
                if (!reading.isEmpty()) {
                    throw row.place()
                            .error("this is a second row for '" + wanted + "'. Remove the one that you don't mean.");
                }
                for (int column : Columns.replications(header)) {
                    reading.observation(row.place(), system, Repeats.Identity.NONE, table.number(row, column));
                }
            }
        });
    }
}
