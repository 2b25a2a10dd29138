package dev.winnow.selection.question;

import dev.winnow.selection.decision.MeanBounds.Feasibility;
import dev.winnow.selection.decision.Ruling;
import dev.winnow.selection.problem.Objective;
import dev.winnow.selection.problem.Question;
import dev.winnow.selection.question.GivenBounds.Row;
import dev.winnow.selection.question.GivenBounds.Span;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A few random systems whose true means are known, and bounds that always hold them, often at an edge. */
final class World {
    static final double DELTA = 0.5;

    /** Allows for the rounding of a difference, where a true mean is on its bound. */
    static final double ROUNDING = 1e-9;

    private static final int WORLDS = 300;
    private static final int MOST_STEPS = 500;

    private final Random random;
    private final List<Objective> objectives;
    private final double[][] truths;
    private final Feasibility[] fates;
    private final int[] counts;
    private final Row[] rows;

    private World(long seed, List<Objective> objectives) {
        this.objectives = objectives;
        random = new Random(31 * seed * seed + seed);
        int systems = 2 + random.nextInt(9);
        truths = new double[systems][];
        fates = new Feasibility[systems];
        counts = new int[systems];
        rows = new Row[systems];
        for (int system = 0; system < systems; system++) {
            truths[system] = random.doubles(objectives.size(), 0, 5).toArray();
            // The first serves as a baseline, whose drop would end the run.
            Feasibility unfit = system > 0 && random.nextBoolean() ? Feasibility.DROPPED : Feasibility.BREAKS;
            fates[system] = random.nextInt(4) == 0 ? unfit : Feasibility.MEETS;
            observe(system, 2 + random.nextInt(200));
        }
    }

    /** Checks a claim in each of the same worlds. */
    static void forAll(List<Objective> objectives, Consumer<World> claim) {
        for (int seed = 0; seed < WORLDS; seed++) {
            World world = new World(seed, objectives);
            try {
                claim.accept(world);
            } catch (AssertionError e) {
                throw new AssertionError("In world " + seed + ", with " + world.bounds() + ": " + e.getMessage(), e);
            }
        }
    }

    /** Gives the question what it asks for until it is settled, and checks each ruling on the way. */
    Ruling settle(Question question, Consumer<Ruling> check) {
        for (int step = 0; step < MOST_STEPS; step++) {
            Ruling ruling = bounds().ask(question);
            check.accept(ruling);
            if (ruling.isSettled()) {
                return ruling;
            }
            for (int system : bounds().neededIn(ruling)) {
                observe(system, (int) Math.min(1e9, 2.0 * counts[system]));
            }
        }
        throw new AssertionError("it is never settled");
    }

    GivenBounds bounds() {
        return GivenBounds.of(rows);
    }

    double truth(int goal, int system) {
        return truths[system][goal];
    }

    /** The systems that truly meet the constraints, and are never dropped. */
    int[] feasible() {
        return IntStream.range(0, rows.length)
                .filter(system -> fates[system] == Feasibility.MEETS)
                .toArray();
    }

    private void observe(int system, int count) {
        counts[system] = count;
        List<Span> goals = IntStream.range(0, objectives.size())
                .mapToObj(goal -> objectives.get(goal).isExact()
                        ? GivenBounds.exactly(truth(goal, system))
                        : around(truth(goal, system), 10 / Math.sqrt(count)))
                .toList();
        boolean isKnown = (rows[system] != null && rows[system].feasibility() != Feasibility.UNKNOWN)
                || count > random.nextInt(300);
        rows[system] = new Row(isKnown ? fates[system] : Feasibility.UNKNOWN, count, goals);
    }

    private Span around(double truth, double width) {
        double shareBelow = random.nextBoolean() ? random.nextInt(2) : random.nextDouble();
        double lower = truth - shareBelow * width;
        return new Span(lower, lower + random.nextDouble(0.3, 0.7) * width, truth + (1 - shareBelow) * width);
    }
}
