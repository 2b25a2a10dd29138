package dev.winnow.report.page;

import dev.winnow.coordinator.run.Execution;
import dev.winnow.report.AnswerText;
import dev.winnow.report.Estimates;
import dev.winnow.report.GuaranteeText;
import dev.winnow.report.OutputsTable;
import dev.winnow.report.QuestionText;
import dev.winnow.report.RunResult;
import dev.winnow.report.RunText;
import dev.winnow.report.Shortlist;
import dev.winnow.study.text.Figures;
import java.util.List;

/** The report.html of a run. */
public final class RunPage {
    private static final int MOST_RANKED = 10;
    private static final int MOST_CHOSEN = 30;

    /** This many fit across a printed page. */
    private static final int COLUMNS_IN_A_TABLE = 4;

    private static final int MOST_LANES = 32;

    private RunPage() {}

    public static String html(RecordedRun recorded) {
        RunResult result = recorded.result();
        RunText text = new RunText(result);
        RunCharts charts = new RunCharts(recorded);
        int systems = result.study().systems().size();
        Estimates estimates = new Estimates(result);
        AnswerText answer = new AnswerText(result, estimates);
        Page page = new Page("Winnow run", result.study().name())
                .question(QuestionText.sentence(result))
                .lead(answer.sentence())
                .paragraphs(answer.details())
                .warnings(result.outcome().warnings());
        boolean hasRivals =
                systems > 1 || !result.problem().isPlain() || result.search().isPresent();
        if ((result.leader().isPresent() || result.isOver()) && hasRivals && !result.wasSearching()) {
            GuaranteeText promise = new GuaranteeText(result);
            page.paragraphs(promise.given()).notes(promise.withheld());
            addFigures(page, result, estimates, charts);
        }
        if (!answer.dropped().isEmpty()) {
            page.heading("Left out, because the model failed").notes(answer.dropped());
        }
        result.search()
                .filter(search -> !search.milestones().isEmpty())
                .ifPresent(search -> new SearchCharts(result, search).all().forEach(page.heading("The search")::chart));
        if (!result.wasSearching()) {
            addCourse(page, recorded, charts);
        }
        page.heading("Where the time went").paragraphs(text.cost());
        Execution execution = result.outcome().execution();
        if (!recorded.activity().isEmpty()) {
            double seconds = execution.wallNanos() / 1e9;
            page.chart(new Timeline(recorded.activity(), execution.slots(), seconds, seconds, MOST_LANES)
                    .chart("What each slot did", Timeline.HOW_TO_READ));
        }
        return page.html();
    }

    private static void addCourse(Page page, RecordedRun recorded, RunCharts charts) {
        if (!recorded.traces().isEmpty()) {
            page.heading("The observations");
            charts.boxes().ifPresent(page::chart);
            page.chart(charts.runningMeans());
        }
        if (recorded.result().problem().systems() > 1) {
            page.heading("How the decision came");
            charts.gap().ifPresent(page::chart);
            page.chart(charts.survivors());
            recorded.pairPath().map(charts::pairPath).ifPresent(page::chart);
        }
    }

    private static void addFigures(Page page, RunResult result, Estimates estimates, RunCharts charts) {
        int systems = result.problem().systems();
        int rows = Math.min(MOST_CHOSEN, Math.max(MOST_RANKED, result.chosen().size() + 3));
        List<Integer> leading = new Shortlist(result, estimates).leading(rows);
        page.heading(
                leading.size() < systems
                        ? "The leading " + leading.size() + " of " + Figures.count(systems, result.noun())
                        : "The " + result.noun() + "s");
        if (OutputsTable.isCalledFor(result)) {
            OutputsTable table = new OutputsTable(result, estimates, leading);
            table.inParts(COLUMNS_IN_A_TABLE).forEach(page::table);
            page.notes(List.of(table.aboutIntervals()));
        } else {
            RunText text = new RunText(result);
            page.table(text.ranking(MOST_RANKED)).notes(List.of(text.aboutIntervals()));
        }
        if (result.problem().isPlain()) {
            page.chart(charts.ranking(MOST_RANKED));
        }
        new AnswerCharts(result, estimates, leading).all().forEach(page::chart);
        if (result.search().isEmpty()) {
            ParameterCharts.of(result, estimates).forEach(page::chart);
        }
    }
}
