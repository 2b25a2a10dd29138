package dev.winnow.selection.question;

import dev.winnow.selection.decision.MeanBounds;
import dev.winnow.selection.decision.Ruling;
import dev.winnow.selection.statistics.Ranking;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Whom to sample for {@link Top}, while it isn't settled. No promise rests on these choices. */
record TopRule(MeanBounds bounds, Ruling ruling, int places, double tolerance) {
    /**
     * A system's promise is its mean less this many standard errors, since the largest of many means is partly luck.
     */
    private static final double LUCK = 0.5;

    /** Only the leaders whose bounds are at least this share as far from their aim as the lowest are raised. */
    private static final double SHARE_OF_WORST = 0.5;

    /** One rival in this many is sampled like a leader, in case the leaders were only lucky. */
    private static final int RIVALS_TO_A_RESERVE = 100;

    /**
     * Each time that this many systems have proved infeasible, one more is tried at once, so that many slots have work.
     */
    private static final int MISSES_TO_A_TRY = 32;

    /** A fallback system gets this many times fewer observations than the one that has been tried longest. */
    private static final int FALLBACK_LAG = 6;

    static double promise(MeanBounds bounds, int system) {
        return bounds.mean(0, system) - LUCK * bounds.standardError(0, system);
    }

    /** The goal is exact. A dearer system is sampled only once the cheaper ones have proved infeasible. */
    void settleInOrder(int[] chosen, int[] rivals) {
        Ranking ranking = new Ranking(rivals, system -> bounds.mean(0, system));
        long empty = places
                - IntStream.of(chosen)
                        .filter(system -> bounds.mean(0, system) >= ranking.nextKey())
                        .count();
        long tries = empty
                + IntStream.range(0, bounds.systems())
                                .filter(system -> bounds.count(system) > 0
                                        && bounds.feasibility(system) == MeanBounds.Feasibility.BREAKS)
                                .count()
                        / MISSES_TO_A_TRY;
        int longest = 0;
        do {
            int[] equals = ranking.nextEquals();
            long hopeful = IntStream.of(equals).filter(bounds::looksFeasible).count();
            for (int system : equals) {
                if (hopeful < empty || bounds.count(system) == 0 || bounds.looksFeasible(system)) {
                    ruling.grow(system, 1);
                    longest = Math.max(longest, bounds.count(system));
                }
            }
            tries -= equals.length;
        } while (tries > 0 && ranking.hasNext());

        // A system at a limit could take a whole budget, so a dearer one is settled beside it to fall back on.
        while (ruling.hasBudget() && chosen.length < places && ranking.hasNext()) {
            int system = ranking.next();
            if (FALLBACK_LAG * Math.max(FALLBACK_LAG, bounds.count(system)) < longest) {
                ruling.grow(system, 1);
                return;
            }
            if (bounds.count(system) == 0) {
                return;
            }
        }
    }

    /**
     * The gap closes from two sides: the leaders' lower bounds rise, and the rivals' upper bounds fall. The bar is the
     * lowest lower bound of those that are chosen so far.
     */
    void narrow(int[] contenders, double bar) {
        int[] hopeful = IntStream.of(contenders).filter(bounds::looksFeasible).toArray();
        int[] leaders = Ranking.first(places, hopeful, system -> promise(bounds, system));
        double floor = lowest(leaders, system -> bounds.lower(0, system));
        int[] rivals = Top.others(contenders, leaders)
                .filter(system -> bounds.upper(0, system) - Math.max(floor, bar) > tolerance)
                .toArray();

        // A rival that is ahead but looks infeasible will be settled by its constraint, whatever the leaders do.
        double lastMean = lowest(leaders, system -> bounds.mean(0, system));
        int[] behind = IntStream.of(rivals)
                .filter(system -> bounds.looksFeasible(system) || bounds.mean(0, system) < lastMean)
                .toArray();
        raise(leaders, floor, behind);
        IntStream.of(leaders).filter(system -> !bounds.meets(system)).forEach(system -> ruling.grow(system, 1));

        // The rivals that the rising leaders are about to settle are left alone.
        double soon = lowest(
                leaders,
                system -> ruling.growth(system) > 0
                        ? Math.max(
                                bounds.lower(0, system),
                                promise(bounds, system) - luckOfMany(rivals.length) * bounds.standardError(0, system))
                        : bounds.lower(0, system));
        for (int rival : rivals) {
            if (bounds.upper(0, rival) - soon > tolerance) {
                ruling.narrow(rival, bounds.upper(0, rival) - Math.max(soon, bar));
            }
        }
    }

    /** About how many standard errors the luckiest of these rivals is ahead of the luckiest of a hundred. */
    private static double luckOfMany(int rivals) {
        return Math.max(0, StrictMath.log(rivals / (double) RIVALS_TO_A_RESERVE) / 2);
    }

    private void raise(int[] leaders, double floor, int[] rivals) {
        double ceiling = IntStream.of(rivals)
                .mapToDouble(system -> bounds.upper(0, system))
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
        double worst = ceiling - floor - tolerance;
        double slack = tolerance + (Double.isFinite(worst) && worst > 0 ? SHARE_OF_WORST * worst : 0);
        int[] shaky = IntStream.of(leaders)
                .filter(system -> ceiling - bounds.lower(0, system) > slack)
                .toArray();
        double worth = IntStream.of(rivals)
                        .mapToDouble(system -> NarrowingCost.of(bounds.count(system), bounds.above(0, system)))
                        .sum()
                / Math.max(1, shaky.length);
        int[] reserves = Ranking.first(rivals.length / RIVALS_TO_A_RESERVE, rivals, system -> promise(bounds, system));
        IntStream.concat(IntStream.of(shaky), IntStream.of(reserves)).forEach(system -> {
            double price = NarrowingCost.of(bounds.count(system), bounds.below(0, system));
            if (price <= worth) {
                ruling.grow(system, NarrowingCost.growthTo(worth, price));
            }
        });
    }

    private double lowest(int[] leaders, IntToDoubleFunction value) {
        return leaders.length < places
                ? Double.NEGATIVE_INFINITY
                : IntStream.of(leaders).mapToDouble(value).min().orElseThrow();
    }
}
