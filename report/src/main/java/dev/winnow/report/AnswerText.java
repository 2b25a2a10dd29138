package dev.winnow.report;

import dev.winnow.coordinator.run.Ending;
import dev.winnow.selection.decision.Decision;
import dev.winnow.selection.problem.Objective;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.problem.Quantity;
import dev.winnow.selection.problem.Question;
import dev.winnow.selection.question.Best;
import dev.winnow.selection.question.Estimate;
import dev.winnow.selection.question.Pareto;
import dev.winnow.selection.question.Top;
import dev.winnow.selection.question.VersusBaseline;
import dev.winnow.study.text.Figures;
import dev.winnow.study.text.Json;
import dev.winnow.study.text.Prose;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The answer to a study's question in words, with what a reader needs beside it. */
public final class AnswerText {
    private static final int MOST_NAMED = 4;
    private static final int MOST_DROPPED = 10;

    private final RunResult result;
    private final Problem problem;
    private final Estimates estimates;
    private final Shortlist shortlist;

    public AnswerText(RunResult result, Estimates estimates) {
        this.result = result;
        this.estimates = estimates;
        problem = result.problem();
        shortlist = new Shortlist(result, estimates);
    }

    public String sentence() {
        if (result.wasSearching()) {
            return SearchText.of(result).orElseThrow().stopped();
        }
        if (problem.isPlain()) {
            return new RunText(result).decision();
        }
        return switch (result.decision().state()) {
            case ANSWERED -> answer();
            case NONE_FEASIBLE ->
                "No " + result.noun() + (result.outcome().dropped().isEmpty() ? "" : " that could be run")
                        + " meets the constraints.";
            case UNDECIDED -> "The budget ran out before any " + result.noun() + " was shown to meet the constraints.";
            case OPEN ->
                "Stopped before an answer."
                        + (result.decision().gaps().isEmpty()
                                        || result.decision().chosen().isEmpty()
                                        || problem.question() instanceof Estimate
                                ? ""
                                : " So far it would be "
                                        + names(result.decision().chosen()) + ".");
        };
    }

    /** The gain over the baseline, or the nearest misses if no system is feasible. */
    public List<String> details() {
        if (result.decision().state() == Decision.State.NONE_FEASIBLE
                || result.decision().state() == Decision.State.UNDECIDED) {
            return IntStream.of(shortlist.nearest(3)).mapToObj(this::misses).toList();
        }
        return Stream.concat(undecided().stream(), gains()).toList();
    }

    private Optional<String> undecided() {
        List<Integer> undecided = !result.spentItsBudget()
                ? List.of()
                : IntStream.range(0, problem.systems())
                        .filter(system -> result.decision().verdict(system) == Decision.Verdict.UNDECIDED)
                        .boxed()
                        .toList();
        return undecided.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "The budget ran out while " + names(undecided) + (undecided.size() == 1 ? " was" : " were")
                                + " still undecided, so more replications could change this answer.");
    }

    private Stream<String> gains() {
        if (problem.conditions().baseline().isEmpty() || problem.question() instanceof Estimate) {
            return Stream.empty();
        }
        return result.decision().chosen().stream()
                .filter(system -> problem.question() instanceof Best
                        || !problem.conditions().isBaseline(system))
                .limit(problem.question() instanceof Pareto ? 3 : 1)
                .flatMap(system -> gain(system).stream());
    }

    /** Each system that was left out, with its error. */
    public List<String> dropped() {
        List<Ending.Failed> dropped = result.outcome().dropped();
        return Stream.concat(
                        dropped.stream()
                                .limit(MOST_DROPPED)
                                .map(failed -> EndingText.explain(
                                        new Ending.Failed(
                                                failed.system(),
                                                failed.replication(),
                                                failed.failure().brief()),
                                        result.study())),
                        dropped.size() > MOST_DROPPED
                                ? Stream.of("result.json lists the other "
                                        + Figures.count(dropped.size() - MOST_DROPPED) + ".")
                                : Stream.empty())
                .toList();
    }

    private String answer() {
        List<Integer> chosen = result.chosen();
        Question question = problem.question();
        if (question instanceof Best) {
            return "Selected " + EndingText.system(result.study(), chosen.get(0)) + ", with " + values(chosen.get(0))
                    + ".";
        }
        if (question instanceof Top top) {
            return chosen.size() < top.count()
                    ? "Only " + Figures.count(chosen.size(), "system") + (chosen.size() == 1 ? " was" : " were")
                            + " found to meet the constraints: " + names(chosen) + "."
                    : (chosen.size() == 1 ? "The best is " : "The best " + chosen.size() + " are ") + names(chosen)
                            + ".";
        }
        if (question instanceof VersusBaseline) {
            return comparison();
        }
        if (question instanceof Pareto) {
            return chosen.size() == 1
                    ? "There is one best trade-off: " + names(chosen) + "."
                    : "There are " + Figures.count(chosen.size()) + " best trade-offs: " + names(chosen) + ".";
        }
        return Prose.list(IntStream.range(0, problem.objectives().size())
                                .mapToObj(this::estimate)
                                .toList())
                        .replaceFirst("^t", "T")
                + ".";
    }

    private String comparison() {
        Map<Decision.Verdict, Long> counts = IntStream.range(0, problem.systems())
                .mapToObj(result.decision()::verdict)
                .collect(Collectors.groupingBy(Function.identity(), TreeMap::new, Collectors.counting()));
        counts.keySet().removeAll(Set.of(Decision.Verdict.BASELINE, Decision.Verdict.BETTER, Decision.Verdict.FAILED));
        List<String> rest = counts.entrySet().stream()
                .map(count -> Figures.count(count.getValue())
                        + (count.getValue() == 1 ? " is " : " are ")
                        + Json.name(count.getKey()))
                .toList();
        List<Integer> better = result.chosen();
        return (better.isEmpty()
                        ? "No system is shown to be better"
                        : Figures.count(better.size(), "system") + (better.size() == 1 ? " is" : " are") + " better: "
                                + names(better))
                + (rest.isEmpty() ? "." : ". Of the others, " + Prose.list(rest) + ".");
    }

    private String estimate(int goal) {
        Quantity quantity = problem.objectives().get(goal).quantity();
        DoubleSummaryStatistics means = result.chosen().stream()
                .flatMapToDouble(
                        system -> estimates.of(quantity, system).stream().mapToDouble(Estimates.Figure::value))
                .summaryStatistics();
        List<Double> gaps = result.decision().gaps();
        return "the " + QuestionText.subject(quantity)
                + (result.chosen().size() == 1
                        ? " is "
                        : " runs from " + estimates.format(quantity, means.getMin()) + " to ")
                + estimates.withUnit(quantity, means.getMax())
                + (gaps.isEmpty() || gaps.get(goal) == 0
                        ? ""
                        : ", give or take at most " + GapText.amount(gaps.get(goal), ""));
    }

    private Optional<String> gain(int system) {
        int baseline = problem.conditions().baseline().orElseThrow();
        if (system == baseline) {
            return Optional.of("'" + result.name(system) + "' is the baseline itself.");
        }
        List<String> changes = IntStream.range(0, problem.objectives().size())
                .boxed()
                .flatMap(goal ->
                        estimates
                                .gain(goal, system)
                                .map(gain -> change(problem.objectives().get(goal), gain))
                                .stream())
                .toList();
        List<String> broken = shortlist.misses(baseline).stream()
                .map(miss -> miss.constraint().quantity().name() + " ("
                        + estimates.withUnit(miss.constraint().quantity(), miss.value()) + ")")
                .toList();
        boolean isFirst = system == result.decision().chosen().get(0);
        return changes.isEmpty()
                ? Optional.empty()
                : Optional.of("Compared with the baseline, '" + result.name(baseline) + "', the system '"
                        + result.name(system) + "' "
                        + Prose.list(changes) + "."
                        + (broken.isEmpty() || !isFirst
                                ? ""
                                : " The baseline seems to miss the limit on " + Prose.list(broken) + "."));
    }

    private String change(Objective objective, Estimates.Figure gain) {
        Quantity quantity = objective.quantity();
        if (objective.isExact() && gain.value() == 0) {
            return "has the same " + quantity.name();
        }
        double sign = gain.value() < 0 ? -1 : 1;
        double one = sign * gain.interval().low();
        double other = sign * gain.interval().high();
        return (objective.goal().orient(sign) > 0 ? "raises the " : "lowers the ") + QuestionText.subject(quantity)
                + " by " + estimates.withUnit(quantity, Math.abs(gain.value()))
                + (objective.isExact()
                        ? ""
                        : " (" + (gain.isProven() ? "proven" : "descriptive") + " "
                                + Figures.percent(problem.confidence()) + " interval: "
                                + estimates.format(quantity, Math.min(one, other)) + " to "
                                + estimates.format(quantity, Math.max(one, other)) + ")");
    }

    private String misses(int system) {
        List<String> misses = shortlist.misses(system).stream()
                .map(miss -> (result.decision().verdict(system) == Decision.Verdict.INFEASIBLE
                                ? "misses "
                                : "seems to miss ")
                        + QuestionText.limit(miss.constraint()) + " by "
                        + estimates.withUnit(miss.constraint().quantity(), miss.by()))
                .toList();
        return "'" + result.name(system) + "' "
                + (misses.isEmpty() ? "seems to meet them, but that isn't proven" : Prose.list(misses)) + ".";
    }

    private String values(int system) {
        return Prose.list(problem.quantities()
                .distinct()
                .map(quantity -> QuestionText.subject(quantity) + " "
                        + estimates.withUnit(
                                quantity, estimates.mean(quantity, system).orElseThrow()))
                .toList());
    }

    private String names(List<Integer> systems) {
        int shown = systems.size() > MOST_NAMED ? MOST_NAMED - 1 : systems.size();
        return Prose.list(Stream.concat(
                        systems.stream().limit(shown).map(system -> "'" + result.name(system) + "'"),
                        shown < systems.size()
                                ? Stream.of(Figures.count(systems.size() - shown) + " more")
                                : Stream.empty())
                .toList());
    }
}
