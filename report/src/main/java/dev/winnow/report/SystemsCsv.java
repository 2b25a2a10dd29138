package dev.winnow.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.winnow.protocol.SystemSpec;
import dev.winnow.selection.decision.Interval;
import dev.winnow.selection.problem.Objective;
import dev.winnow.selection.problem.OutputSet;
import dev.winnow.selection.question.Estimate;
import dev.winnow.selection.question.VersusBaseline;
import dev.winnow.selection.sampling.Standings;
import dev.winnow.study.text.Csv;
import dev.winnow.study.text.Json;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;

/** The form of systems.csv: a row for each system, with the observations of it that the result rests on. */
public final class SystemsCsv {
    private static final List<String> COLUMNS = List.of("index", "name", "replications", "mean", "sd", "status");

    private SystemsCsv() {}

    public static void write(RunResult result, Writer out) throws IOException {
        Set<String> parameters = result.study().places().parameters().keySet();
        try (CsvWriter csv = Csv.to(out)) {
            List<String> header = header(COLUMNS, parameters);
            Map<String, IntFunction<String>> figures = figures(result);
            header.addAll(figures.keySet());
            csv.writeRecord(header);
            for (int system = 0; system < result.study().systems().size(); system++) {
                SystemSpec alternative = result.study().systems().get(system);
                List<String> row = new ArrayList<>(standing(result, system, alternative.name()));
                Map<String, Object> values = result.study().model().parametersOf(alternative);
                parameters.forEach(name -> row.add(cell(values.getOrDefault(name, ""))));
                for (IntFunction<String> figure : figures.values()) {
                    row.add(figure.apply(system));
                }
                csv.writeRecord(row);
            }
        }
    }

    /** The columns after the parameters. A model with one bare number has none. */
    private static Map<String, IntFunction<String>> figures(RunResult result) {
        Estimates estimates = new Estimates(result);
        Map<String, IntFunction<String>> figures = new LinkedHashMap<>();
        if (!estimates.outputs().equals(OutputSet.UNNAMED.named())) {
            estimates
                    .outputs()
                    .forEach(output -> figures.put(
                            "mean." + output.name(),
                            system -> estimates.mean(output, system).stream()
                                    .mapToObj(String::valueOf)
                                    .findFirst()
                                    .orElse("")));
        }
        if (result.problem().question() instanceof Estimate) {
            result.problem().objectives().stream()
                    .map(Objective::quantity)
                    .forEach(goal -> addInterval(figures, goal.name(), system -> estimates.of(goal, system)));
        }
        if (result.problem().question() instanceof VersusBaseline) {
            addInterval(figures, "gain", system -> estimates.gain(0, system));
        }
        return figures;
    }

    private static void addInterval(
            Map<String, IntFunction<String>> figures, String name, IntFunction<Optional<Estimates.Figure>> figure) {
        IntFunction<Optional<Interval>> proven = system ->
                figure.apply(system).filter(Estimates.Figure::isProven).map(Estimates.Figure::interval);
        figures.put(
                "low." + name,
                system -> proven.apply(system)
                        .map(interval -> String.valueOf(interval.low()))
                        .orElse(""));
        figures.put(
                "high." + name,
                system -> proven.apply(system)
                        .map(interval -> String.valueOf(interval.high()))
                        .orElse(""));
    }

    private static List<String> standing(RunResult result, int system, String name) {
        Standings standings = result.standings();
        int count = standings.count(system);
        return List.of(
                String.valueOf(system),
                Csv.text(name),
                String.valueOf(standings.replications(system)),
                standings.hasMean(system) ? String.valueOf(standings.mean(system)) : "",
                count > 1 ? String.valueOf(standings.deviation(system)) : "",
                status(result, system));
    }

    static String status(RunResult result, int system) {
        return switch (result.decision().verdict(system)) {
            case ACCEPTED -> "selected";
            case CONTENDING -> "contending";
            case REJECTED -> "eliminated";
            default -> Json.name(result.decision().verdict(system));
        };
    }

    /** A parameter that has the name of one of the columns gets a prefix. */
    static List<String> header(List<String> columns, Set<String> parameters) {
        List<String> header = new ArrayList<>(columns);
        parameters.forEach(name -> header.add(columns.contains(name) ? "parameter." + name : Csv.text(name)));
        return header;
    }

    static String cell(Object value) {
        if (value instanceof Number || value instanceof Boolean) {
            return value.toString();
        }
        return value instanceof String text ? Csv.text(text) : Json.compact(value);
    }
}
