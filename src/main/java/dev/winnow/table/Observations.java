package dev.winnow.table;

import dev.winnow.input.Place;
import dev.winnow.input.Spelling;
import dev.winnow.selection.statistics.Moments;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a table of observations: {@code system,output} with a row for each, or {@code system,n,mean,variance}. */
public final class Observations {
    /** Takes what a table holds, in its order. */
    public interface Sink {
        /** The controls are less their known means. */
        void observation(Place place, String system, double output, double[] controls);

        void summary(Place place, String system, Moments moments);
    }

    private static final String SYSTEM = "system";
    private static final String OUTPUT = "output";
    private static final Pattern CONTROL = Pattern.compile("control[-_ ]?\\d*", Pattern.CASE_INSENSITIVE);

    private final Table table;
    private final Row header;
    private final Sink sink;
    private final int system;

    private Observations(Table table, Sink sink) {
        this.table = table;
        this.sink = sink;
        header = table.header();
        system = header.column(SYSTEM);
    }

    /** The metric names the column of outputs, if that isn't {@code output}. */
    public static void read(Path file, Optional<String> metric, Sink sink) {
        String expected = "'system' and 'output', or 'system', 'n', 'mean' and 'variance'";
        try (Table table = Table.open(file, row -> row.width() > 1 && row.has(SYSTEM), expected)) {
            Observations observations = new Observations(table, sink);
            Row header = table.header();
            boolean summarises = header.has("n", "mean", "variance") || header.has("n", "mean", "sd");
            if (metric.isEmpty() && !header.has(OUTPUT) && summarises) {
                observations.readSummaries();
            } else {
                observations.readRows(metric.orElse(OUTPUT));
            }
        }
    }

    private void readRows(String metric) {
        int output = header.column(metric);
        if (output < 0) {
            throw header.place()
                    .error("there is no column '" + metric + "'. " + Spelling.advice(metric, header.cells()));
        }
        int[] controls = IntStream.range(0, header.width())
                .filter(column -> CONTROL.matcher(header.cell(column)).matches())
                .toArray();
        table.forEachRow(row -> {
            double[] values = new double[controls.length];
            Arrays.setAll(values, q -> table.number(row, controls[q]));
            sink.observation(row.place(), name(row), table.number(row, output), values);
        });
    }

    private void readSummaries() {
        int n = header.column("n");
        int mean = header.column("mean");
        boolean isVariance = header.has("variance");
        int spread = header.column(isVariance ? "variance" : "sd");
        table.forEachRow(row -> {
            double count = table.number(row, n);
            if (count < 1 || count != (int) count) {
                throw row.place().error("'n' must be a whole number above 0, but is '" + row.cell(n) + "'.");
            }
            double value = count == 1 && row.cell(spread).isEmpty() ? 0 : table.number(row, spread);
            if (value < 0) {
                throw row.place().error("'" + header.cell(spread) + "' must not be negative.");
            }
            double variance = isVariance ? value : value * value;
            sink.summary(row.place(), name(row), new Moments((int) count, table.number(row, mean), variance));
        });
    }

    private String name(Row row) {
        if (row.cell(system).isEmpty()) {
            throw row.place().error("the row names no system.");
        }
        return row.text(system);
    }
}
