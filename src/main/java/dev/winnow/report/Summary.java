package dev.winnow.report;

import dev.winnow.coordinator.run.Execution;
import dev.winnow.protocol.Effort;
import dev.winnow.selection.Standings;
import dev.winnow.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.text.WordUtils;

/** The result of a run that selected, for a reader who isn't a statistician. */
public final class Summary {
    private static final int WIDTH = 96;
    private static final int MOST_ROWS = 6;

    private final Result result;
    private final Study study;
    private final Standings standings;
    private final int selected;
    private final StringBuilder text = new StringBuilder();

    private Summary(Result result) {
        this.result = result;
        study = result.study();
        standings = result.standings();
        selected = result.selected().orElseThrow();
    }

    public static String of(Result result) {
        Summary summary = new Summary(result);
        summary.decision();
        summary.runnersUp();
        summary.cost();
        summary.section("Warnings", result.outcome().warnings());
        return summary.text.toString();
    }

    private void decision() {
        text.append("Selected ")
                .append(Endings.system(study, selected))
                .append(", with a mean of ")
                .append(mean(standings.mean(selected)))
                .append(".\n");
        if (study.systems().size() == 1) {
            text.append("It is the only system, so there was nothing to compare.\n");
            return;
        }
        Promise promise = new Promise(result);
        section("What is promised", promise.given());
        section("What isn't", promise.withheld());
    }

    private void runnersUp() {
        TextTable table = new TextTable().add(List.of("system", "mean", "difference", "replications"));
        result.ranking().limit(MOST_ROWS).forEach(system -> {
            double difference = standings.mean(system) - standings.mean(selected);
            table.add(List.of(
                    result.name(system),
                    mean(standings.mean(system)),
                    system == selected ? "selected" : (difference > 0 ? "+" : "") + mean(difference),
                    Figures.count(standings.count(system))));
        });
        text.append('\n').append(table);
        if (study.systems().size() > MOST_ROWS) {
            text.append("  and ")
                    .append(Figures.count(study.systems().size() - MOST_ROWS))
                    .append(" more, in systems.csv\n");
        }
    }

    private void cost() {
        Execution execution = result.outcome().execution();
        Effort effort = execution.effort();
        List<String> lines = new ArrayList<>();
        lines.add("The decision (" + study.procedure().name() + ") used "
                + Figures.count(standings.replications(), "replication") + " and "
                + Figures.count(standings.switches(), "switch") + " between systems.");
        lines.add("The " + execution.schedule() + " schedule ran " + Figures.count(effort.replications(), "replication")
                + " with " + Figures.count(effort.loads(), "load") + ", in "
                + Figures.time((double) execution.wallNanos())
                + " on " + Figures.count(execution.slots(), "slot")
                + (execution.workers() > 1 ? " of " + execution.workers() + " workers." : "."));
        if (effort.replications() > 0 && effort.loads() > 0) {
            lines.addAll(timeSpent(execution));
        }
        if (study.model().isEmulated()) {
            lines.add("These times are emulated: the study adds a delay to the model.");
        }
        section("Where the time went", lines);
    }

    private static List<String> timeSpent(Execution execution) {
        Effort effort = execution.effort();
        double working = (double) effort.sampleNanos() + effort.loadNanos();
        double total = Math.max(working, execution.slots() * (double) execution.wallNanos());
        double load = effort.loadNanos() / (double) effort.loads();
        double sample = effort.sampleNanos() / (double) effort.replications();
        return List.of(
                String.format(
                        Locale.ROOT,
                        "The slots spent %.0f%% of that time sampling, %.0f%% loading and %.0f%% idle.",
                        100 * effort.sampleNanos() / total,
                        100 * effort.loadNanos() / total,
                        100 * (total - working) / total),
                "On average a load took " + Figures.time(load) + ", and a replication " + Figures.time(sample) + ".");
    }

    private void section(String title, List<String> paragraphs) {
        if (!paragraphs.isEmpty()) {
            text.append('\n').append(title).append('\n');
            paragraphs.forEach(paragraph -> text.append("  ")
                    .append(WordUtils.wrap(paragraph, WIDTH, "\n  ", false))
                    .append('\n'));
        }
    }

    private String mean(double value) {
        return Figures.scaled(value, study.problem().delta());
    }
}
