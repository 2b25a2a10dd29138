package dev.winnow.report;

import dev.winnow.selection.problem.Quantity;
import dev.winnow.selection.problem.Question;
import dev.winnow.selection.question.Estimate;
import dev.winnow.selection.question.VersusBaseline;
import dev.winnow.study.text.Figures;
import dev.winnow.study.text.TextTable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The leading systems by all outputs. */
public record OutputsTable(RunResult result, Estimates estimates, List<Integer> systems) {
    /** Whether the study has more to show than the plain ranking does. */
    public static boolean isCalledFor(RunResult result) {
        return !result.problem().isPlain() || result.standings().outputs().size() > 1;
    }

    /** Each table has up to so many quantities. The first has the goal. */
    public List<TextTable> inParts(int mostColumns) {
        List<Quantity> all = estimates.quantities();
        return IntStream.iterate(0, from -> from < all.size(), from -> from + mostColumns)
                .mapToObj(from -> table(all.subList(from, Math.min(all.size(), from + mostColumns))))
                .toList();
    }

    private TextTable table(List<Quantity> shown) {
        Quantity goal = result.problem().objectives().get(0).quantity();
        boolean isVersus = result.problem().question() instanceof VersusBaseline && shown.contains(goal);
        List<String> header = new ArrayList<>(List.of("system", "status"));
        shown.forEach(quantity -> header.add(QuestionText.title(quantity)));
        if (isVersus) {
            header.add("gain");
        }
        header.add("replications");
        TextTable table = new TextTable(2).add(header);
        for (int system : systems) {
            List<String> row = new ArrayList<>(List.of(result.name(system), status(system)));
            shown.forEach(quantity -> row.add(estimates
                    .of(quantity, system)
                    .map(figure -> cell(quantity, figure))
                    .orElse("")));
            if (isVersus) {
                row.add(estimates
                        .gain(0, system)
                        .map(figure -> cell(goal, figure))
                        .orElse(""));
            }
            row.add(Figures.count(result.standings().replications(system)));
            table.add(row);
        }
        return table;
    }

    public String aboutIntervals() {
        if (result.search().isPresent()) {
            return SearchText.of(result).orElseThrow().aboutIntervals();
        }
        String level = Figures.percent(result.problem().confidence());
        Question question = result.problem().question();
        if (question instanceof Estimate) {
            return "Each ± figure gives a " + level
                    + " interval. Those of the goal hold together. The others are ordinary ones, and only descriptive.";
        }
        return (question instanceof VersusBaseline ? "The intervals of the gains hold together. " : "")
                + "The ± figures beside the means give ordinary " + level + " intervals" + RunText.DESCRIPTIVE;
    }

    private String status(int system) {
        String status = SystemsCsv.status(result, system);
        if (result.problem().question() instanceof Estimate && status.equals("selected")) {
            status = "estimated";
        }
        return result.problem().conditions().isBaseline(system) && !status.equals("baseline")
                ? status + ", baseline"
                : status;
    }

    private String cell(Quantity quantity, Estimates.Figure figure) {
        double reach = Math.max(
                figure.interval().high() - figure.value(),
                figure.value() - figure.interval().low());
        return estimates.format(quantity, figure.value())
                + (reach > 0 ? " ± " + estimates.format(quantity, reach) : "");
    }
}
