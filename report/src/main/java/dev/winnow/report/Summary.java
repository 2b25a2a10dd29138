package dev.winnow.report;

import dev.winnow.study.text.Figures;
import dev.winnow.study.text.Prose;
import dev.winnow.study.text.TextTable;

/** A run's result for a terminal, in the order of its report. */
public final class Summary {
    private static final int MOST_ROWS = 6;
    private static final int MOST_CHOSEN_ROWS = 20;
    private static final int MOST_COLUMNS = 4;

    private Summary() {}

    public static String of(RunResult result) {
        RunText text = new RunText(result);
        Estimates estimates = new Estimates(result);
        AnswerText answer = new AnswerText(result, estimates);
        Prose prose = new Prose().lead(QuestionText.sentence(result)).lead(answer.sentence());
        answer.details().forEach(prose::paragraph);
        if (result.wasSearching()) {
            return prose.section("Where the time went", text.cost()).toString();
        }
        if (result.leader().isEmpty() && !result.isOver()) {
            return prose.toString();
        }
        if (result.problem().isPlain()
                && result.problem().systems() == 1
                && result.search().isEmpty()) {
            prose.lead("It is the only system, so there was nothing to compare.");
        } else {
            GuaranteeText guarantee = new GuaranteeText(result);
            prose.section("What is promised", guarantee.given()).section("What isn't", guarantee.withheld());
            addTable(result, estimates, prose);
        }
        return prose.section("Left out, because the model failed", answer.dropped())
                .section("Where the time went", text.cost())
                .section("Warnings", result.outcome().warnings())
                .toString();
    }

    private static void addTable(RunResult result, Estimates estimates, Prose prose) {
        TextTable table;
        String about;
        if (OutputsTable.isCalledFor(result)) {
            int rows = Math.min(
                    MOST_CHOSEN_ROWS, Math.max(MOST_ROWS, result.chosen().size() + 2));
            OutputsTable outputs = new OutputsTable(result, estimates, new Shortlist(result, estimates).leading(rows));
            table = outputs.inParts(MOST_COLUMNS).get(0);
            about = outputs.aboutIntervals()
                    + (estimates.quantities().size() > MOST_COLUMNS ? " The report has the other outputs." : "");
        } else {
            table = new RunText(result).ranking(MOST_ROWS);
            about = new RunText(result).aboutIntervals();
        }
        prose.table(table);
        int left = result.problem().systems() - (table.rows().size() - 1);
        if (left > 0) {
            prose.paragraph("and " + Figures.count(left) + " more, in systems.csv");
        }
        prose.paragraph(about);
    }
}
