package dev.winnow.study.observations;

import dev.winnow.study.table.Columns;
import dev.winnow.study.table.Preview;
import dev.winnow.study.table.Row;
import dev.winnow.study.table.Table;
import java.util.List;
import java.util.Optional;

/** A row for each system and a column for each replication: {@code system,rep 1,rep 2}. A row may end early. */
final class RowForEachSystem implements Layout {
    @Override
    public Optional<Row> header(List<Row> head, Reading reading) {
        return head.stream()
                .filter(row -> reading.metric().name().isEmpty() && !row.has(Columns.OUTPUT))
                .filter(row -> reading.grouping().fits(row)
                        || (!reading.grouping().isGiven()
                                && Columns.isNameless(row.cell(0))
                                && Preview.of(row, head).hasLabels(0)))
                .filter(row -> Columns.replications(row).length > 1)
                .findFirst();
    }

    @Override
    public void read(Table table, Reading reading) {
        SystemColumns systems = SystemColumns.of(table, reading);
        Totals totals = new Totals(table);
        int[] replications = Columns.replications(table.header());
        reading.note("read as a row for each system, with " + replications.length + " columns of replications.");
        table.forEachRow(row -> {
            if (reading.leavesOut(totals, row, systems.first())) {
                return;
            }
            int count = replications.length;
            while (count > 1 && row.cell(replications[count - 1]).isEmpty()) {
                count--;
            }
            for (int at = 0; at < count; at++) {
                reading.observation(
                        row.place(),
                        systems.systemOf(row),
                        new Repeats.Identity("'" + table.header().cell(replications[at]) + "'", ""),
                        table.number(row, replications[at]));
            }
        });
    }
}
