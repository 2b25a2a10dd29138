package dev.winnow.study.observations;

import dev.winnow.study.table.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Watches a table's other columns for one that splits a system's rows into groups, as a parameter would. */
final class Factors {
    /** A column with more values is taken for an output. */
    private static final int MOST_LEVELS = 200;

    private static final int MOST_SYSTEMS = 1000;

    private static final class Column {
        private final int index;
        private final Map<String, Integer> rowsByLevel = new HashMap<>();
        private final Map<String, String> firstBySystem = new HashMap<>();
        private boolean variesWithin;

        Column(int index) {
            this.index = index;
        }
    }

    private final List<Column> columns = new ArrayList<>();

    Factors(IntStream others) {
        others.mapToObj(Column::new).forEach(columns::add);
    }

    void add(String system, Row row) {
        for (Column column : columns) {
            String level = row.cell(column.index);
            column.rowsByLevel.merge(level, 1, Integer::sum);
            if (column.firstBySystem.size() < MOST_SYSTEMS) {
                column.firstBySystem.putIfAbsent(system, level);
            }
            column.variesWithin |=
                    !column.firstBySystem.getOrDefault(system, level).equals(level);
        }
        columns.removeIf(column -> column.rowsByLevel.size() > MOST_LEVELS);
    }

    /** The columns that vary within a system, and have each of their values more than once. */
    IntStream found() {
        return columns.stream()
                .filter(column -> column.variesWithin && !column.rowsByLevel.containsValue(1))
                .mapToInt(column -> column.index);
    }
}
