package dev.winnow.selection;

import dev.winnow.selection.statistics.Tally;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** What a procedure can know and do. It holds the state that every procedure has. */
public final class Sampling {
    /** Replications are numbered with an int. */
    private static final double MOST_REPLICATIONS = Integer.MAX_VALUE;

    private final Problem problem;
    private final Selection.Host host;
    private final Tally tally;
    private final Survivors survivors;
    private final Preview preview;
    private final int[] needed;
    private int[] asked = new int[16];
    private int askedCount;
    private long switches;
    private int selected = -1;
    private OptionalDouble switchCost = OptionalDouble.empty();

    Sampling(Problem problem, Selection.Host host) {
        this.problem = problem;
        this.host = host;
        tally = new Tally(problem.systems());
        survivors = new Survivors(problem.systems());
        preview = new Preview(problem.systems(), tally, survivors);
        needed = new int[problem.systems()];
    }

    public Problem problem() {
        return problem;
    }

    /** Of every observation consumed. It doesn't change during a step. */
    public Tally tally() {
        return tally;
    }

    public Survivors survivors() {
        return survivors;
    }

    public Preview preview() {
        return preview;
    }

    /** Whether this is the first step. */
    public boolean isStarting() {
        return switches == 0;
    }

    /** Switches to a system and takes {@code count} more from it. Taking none is no visit. */
    public void visit(int system, double count) {
        stay(system, count);
        if (count > 0) {
            switches++;
        }
    }

    /** Visits every survivor, in index order. */
    public void visitAll(int count) {
        for (int system : survivors.toArray()) {
            visit(system, count);
        }
    }

    /**
     * Takes {@code count} more in the visit that is under way. The count is a double because a formula can give one
     * that no integer holds.
     *
     * @throws SampleSizeException if the system would pass 2^31 replications
     */
    public void stay(int system, double count) {
        if (count <= 0) {
            return;
        }
        double total = needed[system] + count;
        if (!(total <= MOST_REPLICATIONS)) {
            throw new SampleSizeException(tooMany(system, "needs", total));
        }
        needed[system] = (int) total;
        if (askedCount == asked.length) {
            asked = Arrays.copyOf(asked, 2 * askedCount);
        }
        asked[askedCount++] = system;
    }

    /** Says how many a system could need at worst, so that the user hears now if that is out of reach. */
    public void mightNeed(int system, double total) {
        if (!Double.isFinite(total)) {
            throw new SampleSizeException(tooMany(system, "needs", total));
        }
        if (total > MOST_REPLICATIONS) {
            host.warn(tooMany(system, "might need up to", total));
        }
    }

    public void eliminate(int system) {
        survivors.remove(system);
        preview.drop(system);
        host.eliminated(system);
    }

    /** Ends the procedure. */
    public void select(int system) {
        selected = system;
    }

    /** Ends the procedure if one system is left, and says whether it did. */
    public boolean selectSoleSurvivor() {
        if (survivors.count() == 1) {
            select(survivors.after(-1));
        }
        return selected >= 0;
    }

    /** The cost of a switch in replications: as given, or else as measured so far. It is kept for the result. */
    public double fixSwitchCost(OptionalDouble given) {
        double cost = given.orElseGet(host::measureSwitchCost);
        switchCost = OptionalDouble.of(cost);
        return cost;
    }

    int needed(int system) {
        return needed[system];
    }

    /** The systems that were asked for since the last call, in order. */
    int[] takeAsked() {
        int[] systems = Arrays.copyOf(asked, askedCount);
        askedCount = 0;
        return systems;
    }

    long switches() {
        return switches;
    }

    OptionalDouble switchCost() {
        return switchCost;
    }

    OptionalInt selected() {
        return selected < 0 ? OptionalInt.empty() : OptionalInt.of(selected);
    }

    private String tooMany(int system, String verb, double total) {
        String count = Double.isFinite(total) ? String.format(Locale.ROOT, "%,.0f", total) : "endless";
        return "With delta " + problem.delta() + ", system '" + problem.names().get(system) + "' " + verb + " " + count
                + " replications, and the most for one system is 2^31. Raise delta: twice the delta takes a quarter"
                + " of the replications.";
    }
}
