package dev.winnow.study.observations;

import static java.util.Objects.requireNonNull;

import dev.winnow.study.table.Columns;
import dev.winnow.study.table.Row;
import dev.winnow.study.table.Table;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * JaamSim's run report: {@code Scenario}, {@code Replication}, and each output with an unnamed half-width beside it. A
 * scenario's summary is the row without a replication.
 */
final class JaamSimLayout implements Layout {
    private static final int SCENARIO = 0;
    private static final int REPLICATION = 1;

    /** JaamSim numbers the scenarios of every run alike. */
    private static final Pattern SERIAL = Pattern.compile("\\d[-\\d]*");

    @Override
    public Optional<Row> header(List<Row> head, Reading reading) {
        return head.stream()
                .filter(row -> row.cell(SCENARIO).equalsIgnoreCase("Scenario")
                        && row.cell(REPLICATION).equalsIgnoreCase("Replication"))
                .filter(row -> row.cells().stream().skip(1).noneMatch(Columns::namesSystems))
                .filter(row ->
                        Columns.controls(row).length == 0 && !reading.grouping().isGiven())
                .findFirst();
    }

    @Override
    public void read(Table table, Reading reading) {
        Row header = table.header();
        int output = reading.output(table, column -> column > REPLICATION);
        Counters counters = new Counters(header, column -> column == output);
        Map<String, String> names = names(table, reading);
        Set<String> summarised = new HashSet<>();
        table.forEachRow(header.width() + 1, row -> {
            Optional<String> label = counters.summaryLabel(row);
            if (label.isPresent()) {
                reading.leaveOut(label.get());
                return;
            }
            String scenario = row.system(SCENARIO);
            boolean isSummary = row.cell(REPLICATION).isEmpty();
            if (summarised.contains(scenario)) {
                throw row.place()
                        .error("scenario '" + scenario + "' goes on after a row without a replication, which"
                                + " should have been its summary.");
            }
            if (isSummary) {
                summarised.add(scenario);
            } else if (!row.cell(header.width()).isEmpty()
                    && table.findNumber(row, header.width()).orElse(1.0) != 0) {
                throw row.place().error("the row has a cell beyond the last column, where only a summary has one.");
            } else {
                reading.observation(
                        row.place(),
                        requireNonNull(names.get(scenario)),
                        counters.identity(row),
                        table.number(row, output));
            }
        });
        if (!summarised.isEmpty()) {
            reading.note("read as JaamSim's output, without the summary rows (" + summarised.size() + ").");
        }
    }

    private static Map<String, String> names(Table table, Reading reading) {
        Map<String, String> names = new HashMap<>();
        table.forEachRow(table.header().width() + 1, row -> {
            if (!row.cell(REPLICATION).isEmpty() && !Totals.isStatistic(row.cell(REPLICATION))) {
                names.putIfAbsent(row.system(SCENARIO), row.system(SCENARIO));
            }
        });
        List<String> serials = names.keySet().stream()
                .filter(SERIAL.asMatchPredicate())
                .sorted()
                .toList();
        if (names.size() == 1 && serials.size() == 1) {
            return Map.of(serials.get(0), reading.soleSystem());
        }
        serials.forEach(serial -> reading.claim(serial, "Give the scenarios names, or put them in one file."));
        return names;
    }
}
