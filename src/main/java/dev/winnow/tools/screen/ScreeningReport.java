package dev.winnow.tools.screen;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.winnow.selection.statistics.Moments;
import dev.winnow.study.text.Figures;
import dev.winnow.study.text.Json;
import dev.winnow.study.text.TextTable;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A screening, for people and for scripts. */
public record ScreeningReport(Screening screening) {
    private static final int MOST_ROWS = 40;

    public ObjectNode json() {
        ObjectNode json =
                Json.object().put("goal", Json.name(screening.goal())).put("confidence", screening.confidence());
        ArrayNode retained = json.putArray("retained");
        screening.retained().stream().mapToObj(screening.names()::get).forEach(retained::add);
        ArrayNode systems = json.putArray("systems");
        for (int system = 0; system < screening.names().size(); system++) {
            Moments moments = screening.moments().get(system);
            systems.addObject()
                    .put("name", screening.names().get(system))
                    .put("n", moments.count())
                    .put("mean", moments.mean())
                    .put("sd", Math.sqrt(moments.variance()));
        }
        return json;
    }

    public String text() {
        int systems = screening.names().size();
        BitSet retained = screening.retained();
        TextTable table = new TextTable().add(List.of("system", "n", "mean", "sd", ""));
        IntStream.range(0, systems)
                .boxed()
                .sorted(Comparator.comparing((Integer system) -> !retained.get(system))
                        .thenComparingDouble(system -> -screening
                                .goal()
                                .orient(screening.moments().get(system).mean())))
                .limit(MOST_ROWS)
                .forEach(system -> {
                    Moments moments = screening.moments().get(system);
                    table.add(List.of(
                            screening.names().get(system),
                            Figures.count(moments.count()),
                            Figures.significant(moments.mean(), 6),
                            Figures.significant(Math.sqrt(moments.variance()), 3),
                            retained.get(system) ? "retained" : "out"));
                });
        return "Retained " + Figures.count(retained.cardinality()) + " of " + Figures.count(systems, "system")
                + ". The best is among them with " + Figures.percent(screening.confidence())
                + " confidence,\nif the observations are independent and roughly normal.\n\n" + table
                + (systems > MOST_ROWS
                        ? "  and " + Figures.count(systems - MOST_ROWS) + " more; --json lists all\n"
                        : "");
    }
}
