package dev.winnow.selection.question;

import dev.winnow.selection.decision.MeanBounds;
import dev.winnow.selection.decision.Ruling;
import dev.winnow.selection.statistics.Ranking;
import java.util.stream.IntStream;

/**
 * Whom to sample for {@link Top} when the goal is exact. A dearer system is sampled only once the cheaper ones have
 * proved infeasible. No promise rests on these choices.
 */
record CheapestFirst(MeanBounds bounds, Ruling ruling, int places) {

    /**
     * Each time that this many systems have proved infeasible, one more is tried at once, so that many slots have work.
     */
    private static final int MISSES_TO_A_TRY = 32;

    /** A fallback system gets this many times fewer observations than the one that has been tried longest. */
    private static final int FALLBACK_LAG = 6;

    void settle(int[] chosen, int[] rivals) {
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
                    ruling.insistOn(system);
                    longest = Math.max(longest, bounds.count(system));
                }
            }
            tries -= equals.length;
        } while (tries > 0 && ranking.hasNext());

        // A system at a limit could take a whole budget, so a dearer one is settled beside it to fall back on.
        while (ruling.spending() == Ruling.Spending.WITHIN_A_BUDGET && chosen.length < places && ranking.hasNext()) {
            int system = ranking.next();
            if (FALLBACK_LAG * Math.max(FALLBACK_LAG, bounds.count(system)) < longest) {
                ruling.insistOn(system);
                return;
            }
            if (bounds.count(system) == 0) {
                return;
            }
        }
    }
}
