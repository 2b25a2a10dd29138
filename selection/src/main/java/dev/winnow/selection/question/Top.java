package dev.winnow.selection.question;

import dev.winnow.selection.decision.Decision;
import dev.winnow.selection.decision.MeanBounds;
import dev.winnow.selection.decision.Ruling;
import dev.winnow.selection.decision.Truth;
import dev.winnow.selection.problem.Objective;
import dev.winnow.selection.problem.Question;
import dev.winnow.selection.statistics.Ranking;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which are the best few? Each one chosen is within delta of the last of the true top, or better. If one weren't, some
 * system of the true top would be left out, and its upper bound would be more than delta above that one's lower bound.
 */
public record Top(Objective objective, int count) implements Question {
    @Override
    public String name() {
        return "top";
    }

    @Override
    public List<Objective> objectives() {
        return List.of(objective);
    }

    @Override
    public int upperBoundsAtStake(int systems) {
        return count;
    }

    @Override
    public Question about(List<Objective> others) {
        return new Top(others.get(0), count);
    }

    @Override
    public void judge(MeanBounds bounds, Ruling ruling) {
        int[] candidates = bounds.candidates();
        int[] accepted = IntStream.of(candidates).filter(bounds::meets).toArray();
        int[] surest = Ranking.first(count, accepted, system -> bounds.lower(0, system));
        int[] likeliest = Ranking.first(count, accepted, system -> TopRule.promise(bounds, system));
        int[] chosen = gap(bounds, candidates, likeliest) <= gap(bounds, candidates, surest) ? likeliest : surest;

        ruling.choose(Ranking.first(count, chosen, system -> bounds.mean(0, system)));
        ruling.widen(0, gap(bounds, candidates, chosen));
        IntStream.of(chosen).forEach(ruling::contend);
        double tolerance = IntStream.of(chosen)
                .mapToDouble(system -> objective.deltaAt(bounds.mean(0, system)))
                .min()
                .orElse(0);
        double bar = bar(bounds, chosen);
        int[] rivals = others(candidates, chosen)
                .filter(system -> bounds.upper(0, system) - bar > tolerance)
                .toArray();
        IntStream.of(rivals).forEach(ruling::contend);

        if (rivals.length > 0) {
            TopRule rule = new TopRule(bounds, ruling, count, tolerance);
            if (objective.isExact()) {
                rule.settleInOrder(chosen, rivals);
            } else {
                rule.narrow(IntStream.of(candidates).filter(ruling::contends).toArray(), bar);
            }
            // Whatever the rule leaves out, the question stays open while there is a rival.
            if (ruling.isSettled()) {
                IntStream.of(rivals).forEach(system -> ruling.grow(system, 1));
            }
        }
    }

    @Override
    public boolean holds(Decision decision, Truth truth) {
        List<Integer> chosen = decision.chosen();
        if (chosen.size() < count) {
            return truth.feasible(decision).allMatch(chosen::contains);
        }
        int[] top = Ranking.first(count, truth.feasible(decision).toArray(), system -> truth.value(0, system));
        return top.length < count
                || chosen.stream().noneMatch(system -> truth.isAhead(decision, 0, top[count - 1], system));
    }

    static IntStream others(int[] systems, int[] except) {
        BitSet left = new BitSet();
        IntStream.of(except).forEach(left::set);
        return IntStream.of(systems).filter(system -> !left.get(system));
    }

    private double gap(MeanBounds bounds, int[] candidates, int[] chosen) {
        double bar = bar(bounds, chosen);
        return others(candidates, chosen)
                .mapToDouble(system -> bounds.upper(0, system) - bar)
                .reduce(0, Math::max);
    }

    /** While a place is empty, any system may take it. */
    private double bar(MeanBounds bounds, int[] chosen) {
        return chosen.length < count
                ? Double.NEGATIVE_INFINITY
                : IntStream.of(chosen)
                        .mapToDouble(system -> bounds.lower(0, system))
                        .min()
                        .orElseThrow();
    }
}
