package dev.winnow.study.observations;

import dev.winnow.protocol.SystemSpec;
import dev.winnow.study.table.Columns;
import dev.winnow.study.table.Numerals;
import dev.winnow.study.table.Row;
import dev.winnow.study.table.Table;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/** The columns of a table that make a system, and the system that each row is of. */
final class SystemColumns {
    private final Table table;
    private final Reading reading;
    private final int[] columns;
    private final boolean areParameters;
    private final Map<List<String>, String> names = new HashMap<>();

    private SystemColumns(Table table, Reading reading, int[] columns, boolean areParameters) {
        this.table = table;
        this.reading = reading;
        this.columns = columns;
        this.areParameters = areParameters;
    }

    /** Takes the columns that the user named, or else one with a title such as {@code system}, or else the first. */
    static SystemColumns of(Table table, Reading reading) {
        return reading.grouping().isGiven()
                ? ofParameters(table, reading, reading.grouping().in(table.header()))
                : new SystemColumns(table, reading, new int[] {Math.max(0, Columns.system(table.header()))}, false);
    }

    /** With no columns, the whole file is one system. */
    static SystemColumns ofParameters(Table table, Reading reading, int... columns) {
        return new SystemColumns(table, reading, columns, true);
    }

    boolean has(int column) {
        return IntStream.of(columns).anyMatch(own -> own == column);
    }

    /** Where a row of totals has its label; -1 if there is no such column. */
    int first() {
        return columns.length == 0 ? -1 : columns[0];
    }

    /** The columns' titles, as they would be listed after {@code --by}. */
    List<String> titles() {
        return IntStream.of(columns).mapToObj(table.header()::cell).toList();
    }

    String systemOf(Row row) {
        if (!areParameters) {
            return row.system(columns[0]);
        }
        return names.computeIfAbsent(
                IntStream.of(columns).mapToObj(row::cell).toList(),
                cells -> cells.isEmpty() ? reading.soleSystem() : name(row));
    }

    /** Names the row's system by its parameters, as a study does. NetLogo puts text between quotes of its own. */
    private String name(Row row) {
        Map<String, Object> parameters = new LinkedHashMap<>();
        for (int column : columns) {
            if (!row.cell(column).isEmpty()) {
                Object value = table.value(row, column);
                parameters.put(
                        table.header().cell(column),
                        value instanceof String ? StringUtils.unwrap(row.name(column), '"') : value);
            }
        }
        if (parameters.isEmpty()) {
            throw row.place().error("the row names no system.");
        }
        boolean isLabel = columns.length == 1
                && Columns.namesSystems(titles().get(0))
                && !row.cell(columns[0]).startsWith("\"");
        String name = isLabel ? row.name(columns[0]) : SystemSpec.describe(asWritten(parameters, row));
        return reading.identify(row.place(), name, parameters);
    }

    /** The codes 007 and 07 are two systems, though they are one number. */
    private Map<String, Object> asWritten(Map<String, Object> parameters, Row row) {
        Map<String, Object> written = new LinkedHashMap<>(parameters);
        IntStream.of(columns)
                .filter(column -> Numerals.isCode(row.cell(column)))
                .forEach(column -> written.put(table.header().cell(column), row.cell(column)));
        return written;
    }
}
