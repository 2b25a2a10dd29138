package dev.winnow.study.observations;

import dev.winnow.study.table.Columns;
import dev.winnow.study.table.Numerals;
import dev.winnow.study.table.Row;
import dev.winnow.study.table.Table;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * The results of Mesa's {@code batch_run}: {@code RunId}, {@code iteration}, {@code Step}, the parameters and the
 * reporters. Nothing marks where the parameters end, but Mesa runs each combination of them once in each iteration. So
 * they are the fewest columns that tell an iteration's runs apart.
 */
final class MesaLayout implements Layout {
    private static final String RUN = "RunId";
    private static final String ITERATION = "iteration";
    private static final String STEP = "Step";

    @Override
    public Optional<Row> header(List<Row> head, Reading reading) {
        return head.stream().filter(row -> row.has(RUN, ITERATION, STEP)).findFirst();
    }

    @Override
    public void read(Table table, Reading reading) {
        Row header = table.header();
        Grouping grouping = reading.grouping();
        int[] parameters = grouping.isGiven() ? grouping.in(header) : parameters(table, reading.metric());
        SystemColumns systems = SystemColumns.ofParameters(table, reading, parameters);
        int step = header.column(STEP);
        int output = reading.output(table, column -> column != step && !systems.has(column));
        if (!grouping.isGiven()) {
            // Another file may have other values of a parameter that is fixed in this one.
            runs(table).forEach(row -> reading.claim(systems.systemOf(row), grouping.advice()));
        }
        int runs = LastSteps.read(table, reading, systems, header.column(RUN), step, output);
        reading.note("read as Mesa's output, with the last step of each run (" + runs + "), "
                + (parameters.length == 0
                        ? "as one system"
                        : "and a system for each " + String.join(", ", systems.titles()))
                + "."
                + (grouping.isGiven() ? "" : " " + grouping.advice()));
    }

    private static int[] parameters(Table table, Metric metric) {
        Row header = table.header();
        int end = metric.name().filter(header::has).map(header::column).orElse(header.width() - 1);
        int[] candidates = IntStream.of(Columns.values(header, header.column(STEP) + 1))
                .filter(column -> column < end)
                .toArray();
        int[] replication = ArrayUtils.add(Columns.seeds(header), header.column(ITERATION));
        Collection<Row> runs = runs(table);
        int count = 0;
        while (count < candidates.length
                && !tellApart(ArrayUtils.addAll(replication, Arrays.copyOf(candidates, count)), runs)) {
            count++;
        }
        return Arrays.copyOf(candidates, count);
    }

    /** Returns the first row of each run. */
    private static Collection<Row> runs(Table table) {
        int run = table.header().column(RUN);
        Map<String, Row> runs = new LinkedHashMap<>();
        table.forEachRow(row -> {
            if (Numerals.resembles(row.cell(run))) {
                runs.putIfAbsent(row.cell(run), row);
            }
        });
        return runs.values();
    }

    private static boolean tellApart(int[] columns, Collection<Row> runs) {
        return runs.stream()
                        .map(row -> IntStream.of(columns).mapToObj(row::cell).toList())
                        .distinct()
                        .count()
                == runs.size();
    }
}
