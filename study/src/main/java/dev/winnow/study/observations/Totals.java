package dev.winnow.study.observations;

import dev.winnow.study.table.DecimalMark;
import dev.winnow.study.table.Numerals;
import dev.winnow.study.table.Preview;
import dev.winnow.study.table.Row;
import dev.winnow.study.table.Table;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells the rows and columns that sum a table up from its data. A system may be called {@code mean} as well. */
public final class Totals {
    private static final Pattern SUM = Pattern.compile(
            "(?iu)(.+ )?((grand |sub-?)?totals?|sum|overall|gesamt|summe|totaal|totale|(row|col)Sums\\(.*):?");
    private static final Pattern MEAN =
            Pattern.compile("(?iu)(.+ )?(mean|average|avg\\.?|mittelwert|moyenne|(row|col)Means\\(.*):?");
    private static final Pattern SPREAD = Pattern.compile(
            "(?i)(.+ )?(std?\\.? ?dev(\\.|\\.[sp])?|std|sd|standard (deviation|error)|half[- ]?width):?");
    private static final Pattern OTHER =
            Pattern.compile("(?i)(min|max|minimum|maximum|median|var|variance|count|n|se|sem|all|\\d+%( ci)?|ci):?");

    /** What pandas calls the margin of a pivot table, which may hold sums or means. */
    private static final String MARGIN = "All";

    /** No more rows than this are checked for being totals, since each check goes through the table again. */
    private static final int MOST_LOOKS = 20;

    /** Whether a row is data, or sums up others. */
    public enum Kind {
        DATA,
        /** It is called a total, but its numbers aren't the sums of those above. */
        UNPROVEN,
        /** It has the means of the rows above, as a system between two others might too. */
        MEANS,
        SUMS
    }

    private final Table table;
    private int looks;

    /** The first summary's line, after which any statistic's name is taken at its word. */
    private long end = Long.MAX_VALUE;

    public Totals(Table table) {
        this.table = table;
    }

    /** Whether it is the name of any statistic. */
    static boolean isStatistic(String label) {
        return isSeldomASystem(label) || OTHER.matcher(label).matches();
    }

    static boolean isSeldomASystem(String label) {
        return Stream.of(SUM, MEAN, SPREAD).anyMatch(kind -> kind.matcher(label).matches());
    }

    /** Classifies a row of a table that has a row for each system. Call it for each row in turn. */
    public Kind kindOf(Row row, int labelColumn) {
        String label = row.cell(labelColumn);
        if (!isStatistic(label)) {
            return Kind.DATA;
        }
        if (label.equals(MARGIN) && end > row.place().line()) {
            return kindOfMargin(row, labelColumn);
        }
        boolean isSum = SUM.matcher(label).matches();
        if (end < row.place().line()) {
            return isSum ? Kind.SUMS : Kind.MEANS;
        }
        if ((!isSum && !MEAN.matcher(label).matches()) || looks++ >= MOST_LOOKS) {
            return Kind.DATA;
        }
        if (!holds(row, labelColumn, isSum)) {
            return isSum && !label.matches("(?i)(?!grand ).+ .*") ? Kind.UNPROVEN : Kind.DATA;
        }
        end = row.place().line();
        return isSum ? Kind.SUMS : Kind.MEANS;
    }

    private Kind kindOfMargin(Row row, int labelColumn) {
        if (looks++ >= MOST_LOOKS) {
            return Kind.DATA;
        }
        if (holds(row, labelColumn, false)) {
            return Kind.MEANS;
        }
        return holds(row, labelColumn, true) ? Kind.SUMS : Kind.DATA;
    }

    /** Whether the row has the sums, or else the means, of the rows above it. */
    private boolean holds(Row row, int labelColumn, boolean isSum) {
        DoubleSummaryStatistics[] above = above(row);
        int[] numeric = IntStream.range(0, above.length)
                .filter(column -> column != labelColumn && above[column].getCount() > 1)
                .toArray();
        int[] stated = IntStream.of(numeric)
                .filter(column -> Numerals.value(row.cell(column)).isPresent())
                .toArray();
        if (stated.length == 0) {
            return isSum && numeric.length > 0;
        }
        return isSum
                ? IntStream.of(stated).anyMatch(column -> isSum(row.cell(column), above[column]))
                : IntStream.of(stated).allMatch(column -> isMean(row.cell(column), above[column]));
    }

    /** Leaves out of these columns the first that sums up those before it, and any statistics after that. */
    static int[] beforeSummaries(Preview preview, int[] columns) {
        int count = IntStream.range(2, columns.length)
                .filter(at -> sumsUp(preview, columns[at], Arrays.copyOf(columns, at)))
                .findFirst()
                .orElse(columns.length);
        return IntStream.range(0, columns.length)
                .filter(at -> at < count || !isStatistic(preview.header().cell(columns[at])))
                .map(at -> columns[at])
                .toArray();
    }

    /** Whether the cell is the sum, as far as the rounding of all to its own digits allows. */
    static boolean isSum(String cell, DoubleSummaryStatistics parts) {
        return isNear(cell, parts.getSum(), cell.matches("-?\\d+") ? 0 : parts.getCount() + 1);
    }

    static boolean isMean(String cell, DoubleSummaryStatistics parts) {
        return isNear(cell, parts.getAverage(), cell.matches("-?\\d+") ? 1 : 2);
    }

    private static boolean isNear(String cell, double exact, long roundings) {
        return Numerals.value(cell)
                .filter(stated -> Math.abs(stated - exact)
                        <= 1e-9 * Math.abs(exact)
                                + roundings * 0.5 * Math.pow(10, -new BigDecimal(DecimalMark.plain(cell)).scale()))
                .isPresent();
    }

    private static boolean sumsUp(Preview preview, int column, int[] earlier) {
        String name = preview.header().cell(column);
        boolean maySum = name.equals(MARGIN) || SUM.matcher(name).matches();
        boolean mayAverage = name.equals(MARGIN) || MEAN.matcher(name).matches();
        return (maySum || mayAverage)
                && preview.rows().stream()
                        .takeWhile(row -> !isStatistic(row.cell(0)))
                        .allMatch(row -> {
                            DoubleSummaryStatistics parts = IntStream.of(earlier)
                                    .mapToObj(row::cell)
                                    .flatMap(cell -> Numerals.value(cell).stream())
                                    .collect(Collectors.summarizingDouble(Double::doubleValue));
                            return (maySum && isSum(row.cell(column), parts))
                                    || (mayAverage && isMean(row.cell(column), parts));
                        });
    }

    private DoubleSummaryStatistics[] above(Row summary) {
        DoubleSummaryStatistics[] columns =
                new DoubleSummaryStatistics[table.header().width()];
        Arrays.setAll(columns, column -> new DoubleSummaryStatistics());
        table.forEachRow(row -> {
            for (int column = 0;
                    column < row.width() && row.place().line() < summary.place().line();
                    column++) {
                Numerals.value(row.cell(column)).ifPresent(columns[column]::accept);
            }
        });
        return columns;
    }
}
