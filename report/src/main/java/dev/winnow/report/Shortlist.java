package dev.winnow.report;

import dev.winnow.selection.decision.Decision;
import dev.winnow.selection.problem.Constraint;
import dev.winnow.selection.question.VersusBaseline;
import dev.winnow.selection.sampling.Standings;
import dev.winnow.selection.statistics.Ranking;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The few systems that a report shows. */
public record Shortlist(RunResult result, Estimates estimates) {
    /** By how much a system's value is on the wrong side of a limit. */
    public record Miss(Constraint constraint, double value, double by) {}

    /** Those that are chosen, then those that came closest, and the baseline in any case. */
    public List<Integer> leading(int most) {
        OptionalInt baseline = result.problem().conditions().baseline();
        IntStream first = result.problem().isPlain()
                ? result.best(most)
                : IntStream.concat(
                        result.decision().chosen().stream().mapToInt(Integer::intValue), IntStream.of(closest(most)));
        return IntStream.concat(first.distinct().limit(most), baseline.stream())
                .distinct()
                .boxed()
                .toList();
    }

    /** Those that come nearest to meeting the constraints, nearest first. */
    public int[] nearest(int most) {
        int[] known = systems()
                .filter(system ->
                        !misses(system).isEmpty() || result.standings().count(system) > 0)
                .toArray();
        return Ranking.first(
                most,
                known,
                system -> -misses(system).stream().mapToDouble(Shortlist::size).sum());
    }

    public List<Miss> misses(int system) {
        return result.problem().constraints().stream()
                .flatMap(constraint -> estimates.mean(constraint.quantity(), system).stream()
                        .mapToObj(value -> new Miss(constraint, value, -constraint.slack(value))))
                .filter(miss -> miss.by() > 0)
                .toList();
    }

    /** In the first goal, to the leader. They may be ahead of it, if they break a constraint. */
    private int[] closest(int most) {
        if (result.decision().chosen().isEmpty() && !(result.problem().question() instanceof VersusBaseline)) {
            return nearest(most);
        }
        Standings standings = result.standings();
        int[] seen = systems()
                .filter(system -> standings.count(system) > 0
                        || result.problem().outputsAtStake().isEmpty())
                .toArray();
        if (result.problem().question() instanceof VersusBaseline) {
            return Ranking.first(most, seen, system -> result.problem().goal().orient(standings.mean(system)));
        }
        double lead = standings.mean(result.leader().orElseThrow());
        return Ranking.first(most, seen, system -> -Math.abs(standings.mean(system) - lead));
    }

    private IntStream systems() {
        return IntStream.range(0, result.problem().systems())
                .filter(system -> result.decision().verdict(system) != Decision.Verdict.FAILED);
    }

    /** As a share of the limit, so that misses in different units can be added. */
    private static double size(Miss miss) {
        double scale =
                Math.max(Math.abs(miss.constraint().limit()), miss.constraint().tolerance());
        return scale > 0 ? miss.by() / scale : miss.by();
    }
}
