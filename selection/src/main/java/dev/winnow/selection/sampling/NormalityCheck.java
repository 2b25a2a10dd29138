package dev.winnow.selection.sampling;

import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.statistics.Tally;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Sees when observations plainly aren't normal, since normal ones never repeat a value. */
final class NormalityCheck {
    /** One system's ties count by themselves only with this many observations, as it is the worst of many. */
    private static final int ENOUGH_OF_ONE = 30;

    private final Problem problem;
    private final Tally tally;

    // By system: its two latest distinct values, how many observations it has had, and how many were neither of them.
    private final double[] latest;
    private final double[] previous;
    private final int[] seen;
    private final int[] novel;

    private final BitSet pastFirstStage = new BitSet();
    private final BitSet constantAtFirst = new BitSet();

    NormalityCheck(Problem problem, Tally tally) {
        this.problem = problem;
        this.tally = tally;
        latest = new double[problem.systems()];
        Arrays.fill(latest, Double.NaN);
        previous = latest.clone();
        seen = new int[problem.systems()];
        novel = new int[problem.systems()];
    }

    /** Takes an observation that the tally has just had. The procedure has asked for {@code needed} of its system. */
    void observe(int system, double value, int needed) {
        seen[system]++;
        if (value != latest[system]) {
            novel[system] += value == previous[system] ? 0 : 1;
            previous[system] = latest[system];
            latest[system] = value;
        }
        if (tally.count(system) == needed && !pastFirstStage.get(system)) {
            pastFirstStage.set(system);
            constantAtFirst.set(system, isConstant(system));
        }
    }

    /** What is wrong with the observations so far, as a clause. */
    Optional<String> objection() {
        long all = Arrays.stream(seen).asLongStream().sum();
        boolean mostlyTies = 2 * Arrays.stream(novel).asLongStream().sum() < all;
        if (mostlyTies && Arrays.stream(novel).max().orElseThrow() == 2) {
            return Optional.of("each system's observations take two values at most");
        }
        return first(system -> constantAtFirst.get(system) || isConstant(system))
                .map(name -> "the first observations of '" + name + "' have no variance")
                .or(() -> mostlyTies ? Optional.of("most observations tie with others") : Optional.empty())
                .or(() -> first(system -> seen[system] >= ENOUGH_OF_ONE && 2L * novel[system] < seen[system])
                        .map(name -> "most observations of '" + name + "' tie with others"));
    }

    private boolean isConstant(int system) {
        return tally.count(system) > 1 && tally.variance(system) == 0;
    }

    private Optional<String> first(IntPredicate test) {
        return IntStream.range(0, problem.systems())
                .filter(test)
                .mapToObj(problem.names()::get)
                .findFirst();
    }
}
