package dev.winnow.study.observations;

import dev.winnow.study.input.Place;
import dev.winnow.study.table.Table;
import java.util.Map;
import java.util.TreeMap;

/** Reads a table that has a row for each step of each run, in any order. A replication is a run's last step. */
final class LastSteps {
    /** The output is still text, since a statistic may have no value before the last step. */
    private record Step(String system, Repeats.Identity identity, double number, String output, Place place) {}

    private LastSteps() {}

    /** {@code run}, {@code step} and {@code output} are columns. It returns how many runs there were. */
    static int read(Table table, Reading reading, SystemColumns systems, int run, int step, int output) {
        Counters counters =
                new Counters(table.header(), column -> systems.has(column) || column == run || column == output);
        Map<Double, Step> last = new TreeMap<>();
        table.forEachRow(row -> {
            if (Totals.isStatistic(row.cell(run))) {
                reading.leaveOut(row.cell(run));
                return;
            }
            Repeats.Identity counted = counters.identity(row);
            Repeats.Identity identity =
                    counted.equals(Repeats.Identity.NONE) ? new Repeats.Identity(row.cell(run), "") : counted;
            last.merge(
                    table.number(row, run),
                    new Step(systems.systemOf(row), identity, table.number(row, step), row.cell(output), row.place()),
                    LastSteps::later);
        });
        last.values()
                .forEach(end -> reading.observation(
                        end.place(), end.system(), end.identity(), table.number(end.output(), end.place(), output)));
        return last.size();
    }

    private static Step later(Step one, Step other) {
        if (!one.system().equals(other.system())
                || (one.number() == other.number() && !one.output().equals(other.output()))) {
            throw other.place()
                    .error("line " + one.place().line()
                            + " has the same run number, but is of another run or another agent."
                            + " Keep each experiment in a file of its own, and pick a statistic of the whole model.");
        }
        return other.number() > one.number() ? other : one;
    }
}
