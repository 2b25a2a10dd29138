package dev.winnow.report;

import dev.winnow.selection.decision.Guarantee;
import dev.winnow.selection.problem.Output;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.problem.Question;
import dev.winnow.selection.question.Best;
import dev.winnow.selection.question.Estimate;
import dev.winnow.selection.question.Pareto;
import dev.winnow.selection.question.Top;
import dev.winnow.selection.question.VersusBaseline;
import dev.winnow.study.text.Figures;
import dev.winnow.study.text.Prose;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The promise of a question that isn't plain, in words. It states the gaps that are proven. */
record QuestionPromise(RunResult result) {
    List<String> given() {
        Guarantee guarantee = result.guarantee();
        List<String> shortfall = guarantee.shortfall().stream().toList();
        if (!result.promises()) {
            return Stream.concat(
                            Stream.of(
                                    result.isOver()
                                            ? (result.chosen().isEmpty()
                                                    ? "Nothing."
                                                    : "Nothing: this is a best guess.")
                                            : "Nothing is proven yet. The figures below are descriptive."),
                            shortfall.stream())
                    .toList();
        }
        int dropped = result.outcome().dropped().size();
        String level = Figures.percent(guarantee.confidence());
        String claim = result.standings().replications() == 0 && dropped == 0
                ? "The parameters alone make it certain that " + claim() + "."
                : "With " + level + " confidence, " + claim() + "." + tolerances()
                        + " Such a statement is true in at least " + level + " of runs, whenever they stop.";

        return Stream.of(
                        List.of(claim),
                        dropped == 0
                                ? List.<String>of()
                                : List.of("It is about the systems that could be run, and leaves out the "
                                        + Figures.count(dropped, "system") + " that failed."),
                        shortfall)
                .flatMap(List::stream)
                .toList();
    }

    private String claim() {
        if (result.guarantee().kind() == Guarantee.Kind.NONE_FEASIBLE) {
            return "no " + result.noun() + " truly meets the constraints";
        }
        Question question = problem().question();
        String rival =
                problem().constraints().isEmpty() ? result.noun() : result.noun() + " that meets the constraints";
        if (question instanceof Top top && result.decision().chosen().size() < top.count()) {
            return "no other system truly meets the constraints";
        }
        if (question instanceof Top top) {
            return gap(0) == 0
                    ? "the chosen systems are the true top " + top.count() + among()
                    : "each chosen system is within " + amount(0) + " of the true top " + top.count() + among();
        }
        if (question instanceof VersusBaseline) {
            return "each system that is called better or worse than the baseline truly is"
                    + (gap(0) == 0 ? "" : ", and each that is called similar is within " + amount(0) + " of it");
        }
        if (question instanceof Pareto) {
            return "each " + rival + (problem().constraints().isEmpty() ? " that" : " and")
                    + " is left out is matched by a chosen one, to within " + amounts()
                    + ". None beats a chosen one by more than that in every goal";
        }
        if (question instanceof Estimate) {
            return "all the intervals for the goal hold together, and none reaches more than " + amounts()
                    + " to either side";
        }
        return "no other " + rival + " is better" + (gap(0) == 0 ? "" : " by more than " + amount(0));
    }

    private String among() {
        return problem().constraints().isEmpty() ? "" : " of those that meet the constraints";
    }

    private String tolerances() {
        List<String> each = problem().constraints().stream()
                .filter(constraint -> constraint.quantity() instanceof Output)
                .map(constraint -> "on " + constraint.quantity().name() + " to within "
                        + GapText.withUnit(
                                Figures.exact(constraint.tolerance()),
                                constraint.quantity().unit()))
                .distinct()
                .toList();
        return each.isEmpty() || result.decision().chosen().isEmpty()
                ? ""
                : (problem().question() instanceof Best ? " This one" : " Each chosen one") + " meets the limit "
                        + Prose.list(each) + ".";
    }

    private String amounts() {
        return problem().objectives().size() == 1
                ? amount(0)
                : Prose.list(IntStream.range(0, problem().objectives().size())
                        .mapToObj(goal -> amount(goal) + " in "
                                + problem().objectives().get(goal).quantity().name())
                        .toList());
    }

    private String amount(int goal) {
        return GapText.amount(
                gap(goal), problem().objectives().get(goal).quantity().unit());
    }

    private double gap(int goal) {
        return result.decision().gaps().get(goal);
    }

    private Problem problem() {
        return result.problem();
    }
}
