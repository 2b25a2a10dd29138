package dev.winnow.study.question;

import dev.winnow.selection.problem.Quantity;
import dev.winnow.selection.problem.Question;
import dev.winnow.selection.question.Estimate;
import dev.winnow.study.text.Prose;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/** The view of {@link Estimate}. */
final class EstimateView implements QuestionView {
    @Override
    public String name() {
        return "estimate";
    }

    @Override
    public boolean needsGoal() {
        return false;
    }

    @Override
    public Question read(Asked asked) {
        return new Estimate(asked.objectives());
    }

    @Override
    public String question(Findings found) {
        List<String> subjects = found.objectives().stream()
                .map(goal -> Words.subject(goal.quantity()))
                .toList();
        String whose = found.problem().systems() > 1 ? "each of " + found.all() : found.names(List.of(0));
        return (subjects.size() > 1 ? "What are the " : "What is the ") + Prose.list(subjects) + " of " + whose;
    }

    @Override
    public String answer(Findings found) {
        List<String> ranges = IntStream.range(0, found.objectives().size())
                .mapToObj(goal -> range(found, goal))
                .toList();
        return StringUtils.capitalize(Prose.list(ranges)) + ".";
    }

    @Override
    public String soFar(Findings found) {
        return "Stopped before an answer.";
    }

    @Override
    public String claim(Findings found) {
        return "all the intervals for the goal hold together, and none reaches more than " + found.gaps()
                + " to either side";
    }

    @Override
    public int mostGains() {
        return 0;
    }

    @Override
    public String chosenStatus() {
        return "estimated";
    }

    @Override
    public boolean provesMeans() {
        return true;
    }

    @Override
    public String aboutIntervals(Findings found) {
        return "Each ± figure gives a " + found.level()
                + " interval. Those of the goal hold together. The others are ordinary ones, and only descriptive.";
    }

    private static String range(Findings found, int goal) {
        Quantity quantity = found.objectives().get(goal).quantity();
        List<Integer> chosen = found.decision().chosen();
        DoubleSummaryStatistics means = chosen.stream()
                .flatMap(system -> found.of(quantity, system).stream())
                .collect(Collectors.summarizingDouble(Figure::value));
        String verb = chosen.size() == 1 ? " is " : " runs from " + found.format(quantity, means.getMin()) + " to ";
        double gap =
                found.decision().gaps().isEmpty() ? 0 : found.decision().gaps().get(goal);
        return "the " + Words.subject(quantity) + verb + found.withUnit(quantity, means.getMax())
                + (gap == 0 ? "" : ", give or take at most " + Words.amount(gap, ""));
    }
}
