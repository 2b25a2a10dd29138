package dev.winnow.bench;

import dev.winnow.api.Model;
import dev.winnow.selection.problem.Problem;
import dev.winnow.study.StudySpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.random.RandomGenerator;

/**
 * What each question costs on 2, 10 and 100 normal systems whose means are delta apart, and what the winner's check
 * adds to that.
 */
final class RaceCosts {
    private static final int REPEATS = Bench.repeats(400);
    private static final int[] SIZES = {2, 10, 100};
    private static final double D = Design.DELTA;

    private enum Ask {
        BEST,
        VERSUS_BASELINE,
        SLACK_CONSTRAINT,
        TOP_3,
        PARETO,
        ESTIMATE
    }

    /**
     * A question, and its limits on the mean replications without the check.
     *
     * @param correlation from one system to another, which only shared seeds give
     * @param limits for the largest of the sizes
     */
    private record Row(Ask ask, double correlation, List<Integer> limits) {}

    private static final List<Row> ROWS = List.of(
            new Row(Ask.BEST, 0.9, List.of(33, 144, 1156)),
            new Row(Ask.VERSUS_BASELINE, 0.9, List.of(90, 350, 1600)),
            new Row(Ask.SLACK_CONSTRAINT, 0.9, List.of(45, 175, 1300)),
            new Row(Ask.TOP_3, 0.9, List.of(190, 1350)),
            new Row(Ask.PARETO, 0.9, List.of(90, 700, 9000)),
            new Row(Ask.BEST, 0, List.of(129, 355, 1606)),
            new Row(Ask.VERSUS_BASELINE, 0, List.of(640, 1950, 3950)),
            new Row(Ask.SLACK_CONSTRAINT, 0, List.of(170, 440, 1600)),
            new Row(Ask.ESTIMATE, 0, List.of(180, 1350, 20_000)));

    /** The replications of a run, or their mean, and how many of them the check asks for. */
    private record Cost(double replications, double ofTheCheck) {}

    private RaceCosts() {}

    static List<Finding> measure() {
        List<Finding> findings = new ArrayList<>();
        for (Row row : ROWS) {
            for (int at = 0; at < row.limits().size(); at++) {
                int k = SIZES[SIZES.length - row.limits().size() + at];
                String what = row.ask().name().toLowerCase(Locale.ROOT).replace('_', ' ')
                        + (row.correlation() > 0 ? ", correlated" : ", independent") + ", k = " + k;
                double unchecked = cost(study(row, k, ", " + Design.NO_CHECK)).replications();
                Cost checked = cost(study(row, k, ""));
                findings.add(Finding.atMost(
                        what + ": replications without the check",
                        unchecked,
                        row.limits().get(at)));
                findings.add(Finding.atMost(
                        what + ": what the check adds",
                        checked.replications() - unchecked,
                        Math.rint(checked.ofTheCheck())));
            }
        }
        return findings;
    }

    private static Cost cost(StudySpec study) {
        Problem problem = study.problem();
        int forEach = problem.conditions().check().observations(problem);
        List<Cost> costs = Design.repeat(
                study,
                REPEATS,
                outcome -> new Cost(
                        (double) outcome.standings().replications(),
                        (double) forEach
                                * problem.question()
                                        .recommended(outcome.decision(), problem.systems())
                                        .count()));
        return new Cost(
                costs.stream().mapToDouble(Cost::replications).sum() / REPEATS,
                costs.stream().mapToDouble(Cost::ofTheCheck).sum() / REPEATS);
    }

    private static StudySpec study(Row row, int k, String more) {
        String best = "goal: {maximize: a}, delta: " + D;
        String question = switch (row.ask()) {
            case BEST -> best;
            case VERSUS_BASELINE -> best + ", question: versus-baseline, baseline: i=" + k / 2;
            case SLACK_CONSTRAINT -> best + ", constraints: [{output: b, at-least: -5, tolerance: " + D + "}]";
            case TOP_3 -> best + ", question: {top: 3}";
            case PARETO -> "goal: {maximize: [a, b]}, delta: {a: " + D + ", b: " + D + "}";
            case ESTIMATE -> best + ", question: estimate";
        };
        String seeds = row.correlation() > 0 ? Design.SHARED_SEEDS : Design.SEPARATE_SEEDS;
        return Design.read(
                "{model: {}, systems: {grid: {i: {from: 0, to: " + (k - 1) + "}}}, " + question + ", " + seeds + more
                        + "}",
                model(row));
    }

    /** For Pareto, the even systems make the front, and each odd one is a delta behind its neighbour in both goals. */
    private static Model model(Row row) {
        return system -> {
            int i = system.getInt("i");
            int odd = i % 2;
            int place = i - odd;
            double a = D * (row.ask() == Ask.PARETO ? place - odd : i);
            double b = D * (row.ask() == Ask.PARETO ? -place - odd : 0);
            return replication -> {
                RandomGenerator own = replication.stream(1 + i);
                RandomGenerator shared = replication.stream(0);
                replication.output("a", a + Shapes.correlated(row.correlation(), own, shared));
                replication.output("b", b + Shapes.correlated(row.correlation(), own, shared));
                return 0;
            };
        };
    }
}
