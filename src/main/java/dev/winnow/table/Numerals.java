package dev.winnow.table;

import dev.winnow.input.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds a header by where the numbers begin, in a table whose columns may have any names. */
final class Numerals {
    /** How programs write a number that they lack. Such a cell is data, and so gets an error. */
    private static final Pattern MISSING = Pattern.compile("(?i)nan|n/?a|null|[-+]?inf(inity)?|#[A-Z].*|-|");

    private static final Pattern DIGITS = Pattern.compile("[-+.]*\\d");

    private Numerals() {}

    /** Whether a cell is a number, at either decimal mark, or stands for one. */
    static boolean is(String cell) {
        return Numbers.parse(DecimalMark.plain(cell)).isPresent()
                || MISSING.matcher(cell).matches();
    }

    /** The last row of names above the first row of numbers, and no narrower. */
    static Optional<Row> header(List<Row> head) {
        for (int at = 1; at < head.size(); at++) {
            if (isNumbers(head.get(at)) && !isLedByCounter(head.get(at))) {
                int width = head.get(at).width();
                return head.subList(0, at).stream()
                        .filter(row -> isLedByCounter(row) || isNames(row))
                        .reduce((title, header) -> header)
                        .filter(row -> row.width() >= width);
            }
        }
        return Optional.empty();
    }

    /** Whether the row below this one has a number, and so this one is no title over a header. */
    static boolean follow(Row row, List<Row> head) {
        int next = head.indexOf(row) + 1;
        return next == head.size() || head.get(next).cells().stream().anyMatch(cell -> !cell.isEmpty() && is(cell));
    }

    /** A lone cell such as {@code 1.5x} is a faulty number, which mustn't be lost as a header. */
    private static boolean isNames(Row row) {
        return row.cells().stream().noneMatch(Numerals::is)
                && !(row.width() == 1 && DIGITS.matcher(row.cell(0)).lookingAt());
    }

    private static boolean isNumbers(Row row) {
        boolean isLabelled = row.width() > 1 && Columns.isNumbered(row.cell(0));
        return row.cells().stream().skip(isLabelled ? 1 : 0).allMatch(Numerals::is);
    }

    /** Then the other names may be numbers. */
    private static boolean isLedByCounter(Row row) {
        return row.width() > 1
                && Columns.isCounter(row.cell(0))
                && (!row.cell(0).isEmpty() || !isNumbers(row));
    }
}
