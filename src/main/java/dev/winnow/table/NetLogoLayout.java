package dev.winnow.table;

import dev.winnow.input.Place;
import dev.winnow.protocol.Alternative;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/**
 * A BehaviorSpace table: {@code [run number]}, the parameters, {@code [step]} and the reporters. A system is a
 * combination of the parameters, and a replication is a run's last step. Parallel runs' rows are interleaved.
 */
final class NetLogoLayout implements Layout {
    private static final String RUN = "[run number]";
    private static final String STEP = "[step]";

    /** The output is still text, since a reporter may have no value before the last step. */
    private record Step(String system, double number, String output, Place place) {}

    @Override
    public Optional<Row> header(List<Row> head, Metric metric) {
        return head.stream().filter(row -> row.has(RUN, STEP)).findFirst();
    }

    @Override
    public void read(Table table, Reading reading) {
        Row header = table.header();
        int run = header.column(RUN);
        int step = header.column(STEP);
        int output = reading.metric()
                .column(header, IntStream.range(step + 1, header.width()).toArray());
        Map<List<String>, String> names = new HashMap<>();
        Map<Double, Step> last = new TreeMap<>();
        table.forEachRow(row -> {
            List<String> values =
                    IntStream.range(run + 1, step).mapToObj(row::cell).toList();
            String system = names.computeIfAbsent(
                    values, key -> key.isEmpty() ? reading.soleSystem() : name(table, row, run + 1, step));
            last.merge(
                    table.number(row, run),
                    new Step(system, table.number(row, step), row.cell(output), row.place()),
                    NetLogoLayout::later);
        });
        last.values()
                .forEach(end -> reading.observation(
                        end.place(), end.system(), table.number(end.output(), end.place(), output)));
        reading.note("read as NetLogo's output, with the last step of each run (" + last.size() + ").");
    }

    private static Step later(Step one, Step other) {
        if (!one.system().equals(other.system())
                || (one.number() == other.number() && !one.output().equals(other.output()))) {
            throw other.place()
                    .error("line " + one.place().line() + " has the same run number, but is of another run."
                            + " Keep each experiment in a file of its own.");
        }
        return other.number() > one.number() ? other : one;
    }

    /** As a study names a system by its parameters. NetLogo puts text between quotes of its own. */
    private static String name(Table table, Row row, int first, int end) {
        Map<String, Object> parameters = new LinkedHashMap<>();
        for (int column = first; column < end; column++) {
            Object value = table.value(row, column);
            parameters.put(
                    table.header().cell(column), value instanceof String text ? StringUtils.unwrap(text, '"') : value);
        }
        return Alternative.describe(parameters);
    }
}
