package dev.winnow.study;

import dev.winnow.table.Row;
import dev.winnow.table.Table;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Systems as the rows of a table, whose header names their parameters. An empty cell gives no value. */
final class SystemsTable {
    /** A row that was split at the wrong delimiter has cells that aren't such names. */
    private static final Pattern COLUMN = Pattern.compile("[\\p{L}_][^;\\t]*");

    private static final Pattern WHOLE = Pattern.compile("[-+]?\\d{1,18}");

    private SystemsTable() {}

    static void read(Path file, SystemsSection.Sink sink) {
        Predicate<Row> allNames = row -> row.cells().stream().allMatch(COLUMN.asMatchPredicate());
        try (Table table = Table.find(file, allNames.and(row -> row.width() > 1))
                .orElseGet(() -> Table.open(file, allNames.and(row -> row.width() == 1), "the names of parameters"))) {
            Row header = table.header();
            header.cells().forEach(header::column);
            int name = header.column(SystemsSection.NAME);
            int trueMean = header.column(SystemsSection.TRUE_MEAN);
            AtomicInteger count = new AtomicInteger();
            table.forEachRow(row -> {
                sink.expect(count.incrementAndGet(), row.place());
                Map<String, Object> fields = new LinkedHashMap<>();
                for (int column = 0; column < row.width(); column++) {
                    if (!row.cell(column).isEmpty()) {
                        fields.put(
                                column == name
                                        ? SystemsSection.NAME
                                        : column == trueMean ? SystemsSection.TRUE_MEAN : header.cell(column),
                                column == name ? row.text(column) : value(table, row, column));
                    }
                }
                sink.add(fields, row.place());
            });
        }
    }

    private static Object value(Table table, Row row, int column) {
        String text = row.text(column);
        if (WHOLE.matcher(text).matches()) {
            return Long.valueOf(text);
        }
        if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            return Boolean.valueOf(text);
        }
        return table.findNumber(row, column).map(Object.class::cast).orElse(text);
    }
}
