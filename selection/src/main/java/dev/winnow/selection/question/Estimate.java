package dev.winnow.selection.question;

import dev.winnow.selection.decision.Decision;
import dev.winnow.selection.decision.MeanBounds;
import dev.winnow.selection.decision.Ruling;
import dev.winnow.selection.decision.Truth;
import dev.winnow.selection.problem.Objective;
import dev.winnow.selection.problem.Question;
import dev.winnow.selection.statistics.Ranking;
import java.util.List;
import java.util.stream.IntStream;

/** What is each system's mean? Every interval holds, and reaches at most delta to each side. */
public record Estimate(List<Objective> objectives) implements Question {
    @Override
    public String name() {
        return "estimate";
    }

    @Override
    public long pairsAtStake(int systems) {
        return 0;
    }

    @Override
    public Question about(List<Objective> others) {
        return new Estimate(others);
    }

    @Override
    public Opponent opponent() {
        return Opponent.NONE;
    }

    @Override
    public void judge(MeanBounds bounds, Ruling ruling) {
        int[] candidates = bounds.candidates();
        int[] accepted = IntStream.of(candidates).filter(bounds::meets).toArray();
        ruling.choose(Ranking.first(accepted.length, accepted, system -> bounds.mean(0, system)));
        IntStream.of(candidates).filter(system -> !bounds.meets(system)).forEach(system -> ruling.insistOn(system));

        for (int goal = 0; goal < objectives.size(); goal++) {
            for (int system : accepted) {
                ruling.widen(goal, reach(bounds, goal, system));
            }
            double widest = ruling.gaps()[goal];
            for (int system : accepted) {
                double reach = reach(bounds, goal, system);
                if (reach > objectives.get(goal).deltaAt(bounds.mean(goal, system))) {
                    ruling.narrow(
                            system, reach < widest ? Math.max(Double.MIN_NORMAL, reach / widest * reach / widest) : 1);
                }
            }
        }
    }

    @Override
    public boolean holds(Decision decision, Truth truth) {
        return IntStream.range(0, objectives.size())
                .allMatch(goal -> decision.chosen().stream()
                        .allMatch(system -> decision.proven().means().of(goal, system).stream()
                                .allMatch(interval -> interval.contains(truth.value(goal, system)))));
    }

    private static double reach(MeanBounds bounds, int goal, int system) {
        return Math.max(bounds.above(goal, system), bounds.below(goal, system));
    }
}
