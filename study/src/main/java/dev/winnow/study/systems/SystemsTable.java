package dev.winnow.study.systems;

import dev.winnow.protocol.Arguments;
import dev.winnow.protocol.ModelSpec;
import dev.winnow.study.input.ReadWarnings;
import dev.winnow.study.observations.Totals;
import dev.winnow.study.table.Columns;
import dev.winnow.study.table.Row;
import dev.winnow.study.table.Table;
import dev.winnow.study.table.TableFile;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Systems as the rows of a table, whose header names their parameters. An empty cell gives no value. */
public final class SystemsTable {
    /** A row that was split at the wrong delimiter has cells that aren't such names. */
    private static final Pattern COLUMN = Pattern.compile("[\\p{L}_][^;\\t]*");

    /** A spreadsheet keeps 007 as text behind an apostrophe. */
    private static final Pattern KEPT_AS_TEXT = Pattern.compile("'\\d[\\d.]*");

    private static final Pattern LIST = Pattern.compile("(?!\\d{1,3}(?:,\\d{3})++$)\\d++(?:,\\d++){2,}+");
    private static final Set<String> MISSING = Set.of("NA", "NaN", "nan", "<NA>", "N/A", "#N/A");

    private final Table table;
    private final ReadWarnings remarks;

    /** By column. Those that are no parameters are missing. */
    private final Map<Integer, String> keys = new LinkedHashMap<>();

    /** The columns in which a comma parts the items of a list, and so is no decimal mark. */
    private final Set<Integer> lists = new HashSet<>();

    private final Set<Integer> warnedOf = new HashSet<>();
    private final Totals totals;
    private int count;

    private SystemsTable(Table table, ModelSpec model, UnaryOperator<String> speller, ReadWarnings remarks) {
        this.table = table;
        this.remarks = remarks;
        totals = new Totals(table);
        Row header = table.header();
        for (int column = 0; column < header.width(); column++) {
            String title = header.cell(column);
            if (Columns.isNameless(title)) {
                if (table.preview().hasLabels(column)) {
                    takeAsNames(column);
                }
            } else if (model.source() instanceof ModelSpec.Builtin && isForPeople(column)) {
                remarks.note(header.place(), "the column '" + title + "' is no parameter, and was left out.");
            } else {
                keys.put(
                        header.column(title),
                        isReserved(title) ? title.toLowerCase(Locale.ROOT) : speller.apply(title));
            }
        }
        keys.keySet().stream()
                .filter(column -> table.preview().rows().stream()
                        .anyMatch(row -> LIST.matcher(row.cell(column)).matches()))
                .forEach(lists::add);
        if (keys.isEmpty()) {
            throw header.place().error("the table has no parameters, and no column 'name'.");
        }
    }

    /** The speller gives the parameter that a column's title stands for. */
    public static void read(
            Path path, ModelSpec model, UnaryOperator<String> speller, SystemSink sink, ReadWarnings remarks) {
        TableFile file = new TableFile(path);
        Table table = file.locate(SystemsTable::header)
                .or(() -> file.locate(SystemsTable::loneColumn))
                .orElseThrow(() -> file.noHeader("the names of parameters"));
        new SystemsTable(table, model, speller, remarks).addTo(sink);
    }

    /** A first column without a name holds pandas' index or R's row names, which may be the systems' own. */
    private void takeAsNames(int column) {
        Row header = table.header();
        if (column > 0 || header.has(Fields.NAME) || !table.preview().isText(column)) {
            throw header.place().error("column " + (column + 1) + " has no name, and doesn't count the rows. Name it.");
        }
        keys.put(column, Fields.NAME);
    }

    private boolean isForPeople(int column) {
        String title = table.header().cell(column);
        return Columns.isRemarks(title)
                || ((Columns.isCounter(title) || title.matches("(?i)row|no|x"))
                        && table.preview().counts(column, 1));
    }

    private void addTo(SystemSink sink) {
        int label = keys.keySet().stream()
                .filter(column -> Fields.NAME.equals(keys.get(column)))
                .findFirst()
                .orElse(0);
        table.forEachRow(row -> {
            if (isSystem(row, row.cell(label).isEmpty() ? 0 : label)) {
                sink.expect(++count, row.place());
                sink.add(fields(row), row.place());
            }
        });
    }

    private boolean isSystem(Row row, int label) {
        Totals.Kind kind = totals.kindOf(row, label);
        String subject = "the row '" + row.cell(label) + "' ";
        if (kind == Totals.Kind.SUMS) {
            remarks.warn(
                    row.place(),
                    subject + "sums up the rows above it, and was left out. If it is a system, give it another name.");
        } else if (kind != Totals.Kind.DATA) {
            remarks.warn(
                    row.place(),
                    subject + "looks like a summary, but was taken for a system. If it is none, remove it.");
        }
        return kind != Totals.Kind.SUMS;
    }

    private Arguments fields(Row row) {
        Fields fields = new Fields();
        keys.forEach((column, key) -> {
            String cell = row.cell(column);
            if (cell.isEmpty()) {
                return;
            }
            if (key.equals(Fields.NAME)) {
                fields.put(key, row.name(column), Optional.empty());
            } else if (cell.charAt(0) == '\'' && KEPT_AS_TEXT.matcher(cell).matches()) {
                fields.put(key, cell.substring(1), Optional.empty());
            } else if (lists.contains(column)) {
                fields.put(key, row.text(column), Optional.empty());
            } else {
                warnOfMissing(row, column);
                Object value = table.value(row, column);
                fields.put(key, value, Table.spelling(row, column, value));
            }
        });
        return fields.toArguments();
    }

    private void warnOfMissing(Row row, int column) {
        if (MISSING.contains(row.cell(column)) && warnedOf.add(column)) {
            remarks.warn(
                    row.place(),
                    "'" + keys.get(column) + "' is " + row.cell(column)
                            + ", which the model gets as text. If it stands for no value, leave the cell empty.");
        }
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
        return IntStream.range(0, row.width())
                .allMatch(column -> COLUMN.matcher(row.cell(column)).matches()
                        || (column == 0 && Columns.isCounter(row.cell(column)))
                        || row.cell(column).matches("\\.{3}\\d+"));
    }

    private static boolean isReserved(String name) {
        return name.equalsIgnoreCase(Fields.NAME) || name.equalsIgnoreCase(Fields.TRUE_MEAN);
    }
}
