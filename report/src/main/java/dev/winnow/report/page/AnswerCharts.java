package dev.winnow.report.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.winnow.report.Estimates;
import dev.winnow.report.QuestionText;
import dev.winnow.report.RunResult;
import dev.winnow.selection.problem.Constraint;
import dev.winnow.selection.problem.Goal;
import dev.winnow.selection.problem.Objective;
import dev.winnow.selection.problem.Output;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.question.Pareto;
import dev.winnow.selection.question.VersusBaseline;
import dev.winnow.study.text.Figures;
import dev.winnow.study.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The pictures of an answer: the goal, each constraint with its limit, and the Pareto front. */
record AnswerCharts(RunResult result, Estimates estimates, List<Integer> leading) {
    private static final int MOST_POINTS = 2000;
    private static final int MOST_FRONTS = 3;
    private static final int MOST_CONSTRAINTS = 8;

    List<Chart> all() {
        List<Chart> charts = new ArrayList<>();
        Problem problem = result.problem();
        List<Objective> goals = problem.objectives();
        if (problem.question() instanceof Pareto) {
            IntStream.range(1, goals.size())
                    .limit(MOST_FRONTS)
                    .forEach(other -> charts.add(front(goals.get(0), goals.get(other))));
        } else if (problem.question() instanceof VersusBaseline) {
            gains(goals.get(0)).ifPresent(charts::add);
        } else if (!problem.isPlain()) {
            goals.stream()
                    .filter(goal -> !goal.isExact())
                    .flatMap(goal -> means(goal).stream())
                    .forEach(charts::add);
        }
        problem.constraints().stream()
                .filter(constraint -> constraint.quantity() instanceof Output)
                .limit(MOST_CONSTRAINTS)
                .flatMap(constraint -> limit(constraint).stream())
                .forEach(charts::add);
        return charts;
    }

    private Optional<Chart> means(Objective goal) {
        return intervals(QuestionText.title(goal.quantity()), system -> estimates.of(goal.quantity(), system))
                .map(data -> new Chart(
                        "intervals",
                        "The " + QuestionText.subject(goal.quantity()),
                        "Each line is a system's "
                                + Figures.percent(result.problem().confidence()) + " interval.",
                        data));
    }

    private Optional<Chart> gains(Objective goal) {
        return intervals("gain in " + QuestionText.title(goal.quantity()), system -> estimates.gain(0, system))
                .map(data -> new Chart(
                        "intervals",
                        "The gain over the baseline",
                        "A system to the right of the line is better. The intervals hold together.",
                        data.put("limit", 0).put("label", "baseline")));
    }

    private Optional<Chart> limit(Constraint constraint) {
        double tolerated = constraint.limit() - constraint.side().orient(constraint.tolerance());
        return intervals(
                        QuestionText.title(constraint.quantity()),
                        system -> estimates.of(constraint.quantity(), system))
                .map(data -> new Chart(
                        "intervals",
                        "The constraint: " + QuestionText.limit(constraint),
                        "A system must be to the " + (constraint.side() == Goal.MAXIMIZE ? "right" : "left")
                                + " of the line. The band is the tolerance.",
                        data.put("limit", constraint.limit())
                                .put("tolerated", tolerated)
                                .put("label", "limit")));
    }

    /** Empty if no leading system has the figure. */
    private Optional<ObjectNode> intervals(String axis, IntFunction<Optional<Estimates.Figure>> figure) {
        IntFunction<Role> roles = Role.in(result);
        ObjectNode data = Json.object().put("title", axis);
        ArrayNode rows = data.putArray("rows");
        for (int system : leading) {
            figure.apply(system)
                    .map(Estimates.Figure::interval)
                    .ifPresent(interval -> rows.addObject()
                            .put("name", result.name(system))
                            .put("role", roles.apply(system).key())
                            .put("mean", interval.estimate())
                            .put("low", interval.low())
                            .put("high", interval.high()));
        }
        return rows.isEmpty() ? Optional.empty() : Optional.of(data);
    }

    private Chart front(Objective across, Objective up) {
        IntFunction<Role> roles = Role.in(result);
        int systems = result.problem().systems();
        int stride = (systems + MOST_POINTS - 1) / MOST_POINTS;
        ObjectNode data = Json.object()
                .put("x", QuestionText.title(across.quantity()))
                .put("y", QuestionText.title(up.quantity()))
                .put("joined", result.problem().objectives().size() == 2);
        ArrayNode points = data.putArray("points");
        IntStream.range(0, systems)
                .filter(system -> system % stride == 0 || roles.apply(system).standsOut())
                .forEach(system -> {
                    OptionalDouble x = estimates.mean(across.quantity(), system);
                    OptionalDouble y = estimates.mean(up.quantity(), system);
                    if (x.isPresent() && y.isPresent()) {
                        points.addObject()
                                .put("name", result.name(system))
                                .put("role", roles.apply(system).key())
                                .put("x", x.getAsDouble())
                                .put("y", y.getAsDouble());
                    }
                });
        return new Chart(
                "points",
                "The Pareto front",
                "Each point is a system, and the best corner is the "
                        + (up.goal() == Goal.MAXIMIZE ? "upper " : "lower ")
                        + (across.goal() == Goal.MAXIMIZE ? "right." : "left.")
                        + (stride > 1 ? " Of those behind the front, one in " + stride + " is shown." : ""),
                data);
    }
}
