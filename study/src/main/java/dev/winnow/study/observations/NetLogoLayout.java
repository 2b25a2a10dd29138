package dev.winnow.study.observations;

import dev.winnow.study.input.Numbers;
import dev.winnow.study.table.Columns;
import dev.winnow.study.table.Row;
import dev.winnow.study.table.Table;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * A BehaviorSpace table: {@code [run number]}, the parameters, {@code [step]} and the reporters. A system is a
 * combination of the parameters, other than a seed.
 */
final class NetLogoLayout implements Layout {
    private static final String RUN = "[run number]";
    private static final String STEP = "[step]";

    @Override
    public Optional<Row> header(List<Row> head, Reading reading) {
        return head.stream()
                .filter(row -> row.has(RUN, STEP) || (row.has(RUN) && Numbers.isDigits(row.cell(1))))
                .findFirst();
    }

    @Override
    public void read(Table table, Reading reading) {
        Row header = table.header();
        if (!header.has(STEP)) {
            throw header.place()
                    .error("this is BehaviorSpace's spreadsheet output, which has a column for each run. Have"
                            + " NetLogo write its table output instead.");
        }
        int run = header.column(RUN);
        int step = header.column(STEP);
        int output = reading.metric()
                .column(header, IntStream.range(step + 1, header.width()).toArray());
        int[] seeds = Columns.seeds(header);
        int[] parameters = reading.grouping().isGiven()
                ? reading.grouping().in(header)
                : IntStream.range(run + 1, step)
                        .filter(column -> !ArrayUtils.contains(seeds, column))
                        .toArray();
        int runs = LastSteps.read(
                table, reading, SystemColumns.ofParameters(table, reading, parameters), run, step, output);
        reading.note("read as NetLogo's output, with the last step of each run (" + runs + ").");
    }
}
