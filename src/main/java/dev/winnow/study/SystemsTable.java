package dev.winnow.study;

import dev.winnow.table.Row;
import dev.winnow.table.Table;
import dev.winnow.table.TableFile;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Systems as the rows of a table, whose header names their parameters. An empty cell gives no value. */
final class SystemsTable {
    /** A row that was split at the wrong delimiter has cells that aren't such names. */
    private static final Pattern COLUMN = Pattern.compile("[\\p{L}_][^;\\t]*");

    private SystemsTable() {}

    /** The spelling turns a column's name into the parameter's. */
    static void read(Path path, UnaryOperator<String> spelling, SystemsSection.Sink sink) {
        TableFile file = new TableFile(path);
        Table table = file.locate(SystemsTable::header)
                .or(() -> file.locate(SystemsTable::loneColumn))
                .orElseThrow(() -> file.noHeader("the names of parameters"));
        Row header = table.header();
        header.cells().forEach(header::column);
        List<String> keys = header.cells().stream()
                .map(cell -> isReserved(cell) ? cell.toLowerCase(Locale.ROOT) : spelling.apply(cell))
                .toList();
        int name = keys.indexOf(SystemsSection.NAME);
        AtomicInteger count = new AtomicInteger();
        table.forEachRow(row -> {
            sink.expect(count.incrementAndGet(), row.place());
            Map<String, Object> fields = new LinkedHashMap<>();
            for (int column = 0; column < row.width(); column++) {
                if (!row.cell(column).isEmpty()) {
                    fields.put(keys.get(column), column == name ? row.name(column) : table.value(row, column));
                }
            }
            sink.add(fields, row.place());
        });
    }

    /** The first row that has a reserved name, or else the first row of names. */
    private static Optional<Row> header(List<Row> head) {
        List<Row> names =
                head.stream().filter(row -> row.width() > 1 && isNames(row)).toList();
        return names.stream()
                .filter(row -> row.cells().stream().anyMatch(SystemsTable::isReserved))
                .findFirst()
                .or(() -> names.stream().findFirst());
    }

    /** Only a blank row tells a title from the header of a lone column, whose values may be text too. */
    private static Optional<Row> loneColumn(List<Row> head) {
        if (head.isEmpty() || head.stream().anyMatch(row -> row.width() > 1)) {
            return Optional.empty();
        }
        return head.stream()
                .filter(row -> isReserved(row.cell(0)))
                .findFirst()
                .or(() -> Optional.of(head.get(hasTitle(head) ? 1 : 0)).filter(SystemsTable::isNames));
    }

    private static boolean hasTitle(List<Row> head) {
        return head.size() > 2 && isNames(head.get(1)) && gapBefore(1, head) > gapBefore(2, head);
    }

    private static long gapBefore(int row, List<Row> head) {
        return head.get(row).place().line() - head.get(row - 1).place().line();
    }

    private static boolean isNames(Row row) {
        return row.cells().stream().allMatch(COLUMN.asMatchPredicate());
    }

    private static boolean isReserved(String name) {
        return name.equalsIgnoreCase(SystemsSection.NAME) || name.equalsIgnoreCase(SystemsSection.TRUE_MEAN);
    }
}
