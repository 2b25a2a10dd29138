package dev.winnow.table;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the names of a table's columns say of them. */
final class Columns {
    static final String OUTPUT = "output";

    private static final List<String> SYSTEM =
            List.of("system", "scenario", "alternative", "design", "configuration", "policy", "name");
    private static final Pattern COUNTER = Pattern.compile(
            "(?i)(rep|replication|replicate|run|obs|observation|trial|iteration)[-_ ]?(no\\.?|number|id|#)?"
                    + "|seed|index|id|#|");
    private static final Pattern NUMBERED =
            Pattern.compile("(?i)(rep|replication|replicate|run|r|obs|observation|trial|output)?[-_. #]?\\d+([.,]0)?");
    private static final Pattern CONTROL = Pattern.compile("(?i)control[-_ ]?\\d*");

    private Columns() {}

    /** The one that names the systems, or -1. */
    static int system(Row header) {
        return SYSTEM.stream()
                .filter(header::has)
                .findFirst()
                .map(header::column)
                .orElse(-1);
    }

    /** Whether a column of this name only counts the rows. One without a name does. */
    static boolean isCounter(String name) {
        return COUNTER.matcher(name).matches();
    }

    /** Whether it names one replication, as {@code Rep 3} does. */
    static boolean isNumbered(String name) {
        return NUMBERED.matcher(name).matches();
    }

    static int[] replications(Row header) {
        return where(header, Columns::isNumbered);
    }

    static int[] controls(Row header) {
        return where(header, CONTROL.asMatchPredicate());
    }

    /** Those that may hold outputs, from the given one on. */
    static int[] values(Row header, int first) {
        return IntStream.of(where(
                        header,
                        name -> !isCounter(name) && !CONTROL.matcher(name).matches()))
                .filter(column -> column >= first)
                .toArray();
    }

    private static int[] where(Row header, Predicate<String> test) {
        return IntStream.range(0, header.width())
                .filter(column -> test.test(header.cell(column)))
                .toArray();
    }
}
