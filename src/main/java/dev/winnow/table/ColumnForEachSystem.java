package dev.winnow.table;

import dev.winnow.input.Place;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/** A column for each system and a row for each replication, which a column may count. A column may end early. */
final class ColumnForEachSystem implements Layout {
    private static final int MOST_NAMED = 6;

    @Override
    public Optional<Row> header(List<Row> head, Metric metric) {
        return Numerals.header(head)
                .filter(row ->
                        metric.name().isEmpty() && !row.has(Columns.OUTPUT) && Columns.values(row, 0).length > 1);
    }

    @Override
    public void read(Table table, Reading reading) {
        Row header = table.header();
        int[] systems = Columns.values(header, 0);
        List<String> names = IntStream.of(systems).mapToObj(header::name).toList();
        checkNames(names, header.place(), reading);
        reading.note("read as a column for each system: "
                + names.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                + (names.size() > MOST_NAMED ? " and more." : "."));
        Map<Integer, Place> ends = new HashMap<>();
        table.forEachRow(row -> {
            checkCounters(header, row);
            for (int column : systems) {
                if (row.cell(column).isEmpty()) {
                    ends.putIfAbsent(column, row.place());
                } else if (ends.containsKey(column)) {
                    throw ends.get(column)
                            .error("'" + header.cell(column) + "' is empty, but has values further down.");
                } else {
                    reading.observation(row.place(), header.name(column), table.number(row, column));
                }
            }
        });
    }

    private static void checkNames(List<String> names, Place place, Reading reading) {
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (!seen.add(name)) {
                throw place.error("two columns are named '" + name + "'.");
            }
            reading.claim(
                    name,
                    "If each file is one system, pick its column with "
                            + reading.metric().setting() + ". If each column is one, put them in one file.");
        }
    }

    /** A row of totals is no replication, and a column whose name was forgotten is no counter. */
    private static void checkCounters(Row header, Row row) {
        for (int column = 0; column < row.width(); column++) {
            String cell = row.cell(column);
            if (!cell.isEmpty() && Columns.isCounter(header.cell(column)) && !Columns.isNumbered(cell)) {
                throw row.place()
                        .error("column " + (column + 1) + (header.cell(column).isEmpty() ? " has no name, so it" : "")
                                + " should count the replications, but has '" + StringUtils.abbreviate(cell, 60)
                                + "'.");
            }
        }
    }
}
