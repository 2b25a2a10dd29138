package dev.winnow.report;

import dev.winnow.coordinator.run.Execution;
import dev.winnow.protocol.Effort;
import dev.winnow.selection.Intervals;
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

    /** Of a run that was stopped. */
    public static String ofLeader(Result result) {
        String leader = result.leader().stream()
                .mapToObj(
                        system -> "The leader so far is " + Endings.system(result.study(), system) + ", with a mean of "
                                + Figures.scaled(
                                        result.standings().mean(system),
                                        result.study().problem().delta()) + " in "
                                + Figures.count(result.standings().replications(system), "replication")
                                + ". Nothing is promised of it.")
                .findFirst()
                .orElse("No system has an observation yet.");
        return WordUtils.wrap("Stopped before a selection. " + leader, WIDTH, "\n", false) + "\n";
    }

    private void decision() {
        String decision = "Selected " + Endings.system(study, selected) + ", with a mean of "
                + mean(standings.mean(selected)) + ".";
        text.append(WordUtils.wrap(decision, WIDTH, "\n", false)).append('\n');
        if (study.systems().size() == 1) {
            text.append("It is the only system, so there was nothing to compare.\n");
            return;
        }
        Promise promise = new Promise(result);
        section("What is promised", promise.given());
        section("What isn't", promise.withheld());
    }

    private void runnersUp() {
        if (study.systems().size() == 1) {
            return;
        }
        String against = result.hasSimultaneousIntervals() ? "less the best other" : "less the selected";
        TextTable table =
                new TextTable().add(List.of("system", "replications", "mean", "interval", against, "interval"));
        for (Result.Comparison row : result.comparisons(MOST_ROWS)) {
            table.add(List.of(
                    result.name(row.system()),
                    Figures.count(standings.replications(row.system())),
                    mean(standings.mean(row.system())),
                    row.mean().map(this::range).orElse(""),
                    row.difference()
                            .map(difference -> mean(difference.estimate()))
                            .orElse(""),
                    row.difference().map(this::range).orElse("")));
        }
        text.append('\n').append(table);
        if (study.systems().size() > MOST_ROWS) {
            text.append("  and ")
                    .append(Figures.count(study.systems().size() - MOST_ROWS))
                    .append(" more, in systems.csv\n");
        }
        String level = Figures.percent(study.problem().confidence());
        paragraph(
                result.hasSimultaneousIntervals()
                        ? "The intervals on the right all hold together, with " + level
                                + " confidence. Those on the left are" + " ordinary ones, and only descriptive."
                        : "The intervals are ordinary " + level
                                + " ones, and only descriptive: they allow neither for there"
                                + " being many, nor for how the sampling stopped.");
    }

    private void cost() {
        Execution execution = result.outcome().execution();
        Effort effort = execution.effort();
        List<String> lines = new ArrayList<>();
        lines.add("The decision (" + study.procedure().name() + (study.isAuto() ? ", chosen by auto" : "") + ") used "
                + Figures.count(standings.replications(), "replication") + " and "
                + Figures.count(standings.switches(), "switch") + " between systems"
                + (study.problem().prior().isEmpty() ? "." : ", the prior data included."));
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
            paragraphs.forEach(this::paragraph);
        }
    }

    private void paragraph(String words) {
        text.append("  ").append(WordUtils.wrap(words, WIDTH, "\n  ", false)).append('\n');
    }

    private String range(Intervals.Interval interval) {
        return mean(interval.low()) + " to " + mean(interval.high());
    }

    private String mean(double value) {
        return Figures.scaled(value, study.problem().delta());
    }
}
