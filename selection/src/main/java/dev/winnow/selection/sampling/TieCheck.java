package dev.winnow.selection.sampling;

import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.statistics.Tally;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds a system that tied with the selected one, so that no tie is broken in silence. */
final class TieCheck {
    /**
     * With more independent survivors than this, a tie at an elimination is a coincidence, and too slow to look for.
     */
    private static final int MOST_INDEPENDENT = 100;

    private static final int MOST_IN_COMMON = 10_000;

    /**
     * A system with the same mean as another.
     *
     * @param isTwin whether it had the same count and variance too, as if its outputs were the same
     */
    record Tie(int other, boolean isTwin) {}

    private final Problem problem;
    private final Tally tally;
    private final Survivors survivors;
    private final Map<Integer, Tie> byWinner = new HashMap<>();

    TieCheck(Problem problem, Tally tally, Survivors survivors) {
        this.problem = problem;
        this.tally = tally;
        this.survivors = survivors;
    }

    /** The winner may be sampled further, so a tie has to be seen when it is broken. */
    void eliminated(int loser) {
        int most = problem.streams() == Problem.Streams.COMMON ? MOST_IN_COMMON : MOST_INDEPENDENT;
        if (survivors.count() <= most) {
            for (int system : survivors.toArray()) {
                if (tally.count(system) == tally.count(loser) && ties(tally, system, loser)) {
                    byWinner.putIfAbsent(system, tie(tally, system, loser));
                }
            }
        }
    }

    /** A tie that the system won on the way, or else one that it is in by the given tally. */
    Optional<Tie> of(int leader, Tally last) {
        return Optional.ofNullable(byWinner.get(leader))
                .or(() -> IntStream.range(0, problem.systems())
                        .filter(system -> system != leader && ties(last, leader, system))
                        .mapToObj(system -> tie(last, leader, system))
                        .findFirst());
    }

    private static boolean ties(Tally tally, int one, int other) {
        return tally.count(other) > 0 && tally.mean(one) == tally.mean(other);
    }

    private static Tie tie(Tally tally, int winner, int other) {
        return new Tie(
                other, tally.count(winner) == tally.count(other) && tally.variance(winner) == tally.variance(other));
    }
}
