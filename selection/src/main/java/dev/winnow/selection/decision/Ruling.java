package dev.winnow.selection.decision;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a question makes of the bounds as they stand: its answer so far, and the systems that it needs more of. */
public final class Ruling {

    /** Whether a budget may end the run before the question is settled, or something has. */
    public enum Spending {
        UNTIL_SETTLED,
        WITHIN_A_BUDGET,
        OVER
    }

    /**
     * The leaders hold the places in the first goal, and each rival may still be ahead of one by more than the
     * tolerance.
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Contest(int[] leaders, int[] rivals, double tolerance) {}

    /**
     * Two systems whose difference in a goal isn't known well enough.
     *
     * @param distance how far its bound is from settling them; above 0
     */
    public record Pair(int objective, int first, int second, double distance) {}

    private final Decision.@Nullable Verdict[] labels;
    private final BitSet contending = new BitSet();
    private final BitSet close = new BitSet();
    private final List<Pair> pairs = new ArrayList<>();
    private final Spending spending;
    private final double[] gaps;

    private final double[] urgency;
    private int[] chosen = {};
    private Optional<Contest> contest = Optional.empty();

    private boolean isSettled = true;

    public Ruling(int systems, int objectives, Spending spending) {
        this.spending = spending;
        labels = new Decision.Verdict[systems];
        gaps = new double[objectives];

        urgency = new double[systems];
    }

    /** The systems that are chosen so far, best first. */
    public int[] chosen() {
        return chosen;
    }

    /** By objective, what the data prove in place of delta. It may be infinite. */
    public double[] gaps() {
        return gaps;
    }

    /** Whether the question needs no more. */
    public boolean isSettled() {
        return isSettled;
    }

    public boolean contends(int system) {
        return contending.get(system);
    }

    /** A verdict that only this question gives. */
    public Optional<Decision.Verdict> label(int system) {
        return Optional.ofNullable(labels[system]);
    }

    /**
     * How far the system is from being settled. It is 0 for one that needn't go on, and infinite for one that must go
     * on, whatever the budget.
     */
    public double urgency(int system) {
        return urgency[system];
    }

    public Spending spending() {
        return spending;
    }

    public Optional<Contest> contest() {
        return contest;
    }

    public List<Pair> pairs() {
        return pairs;
    }

    /** Whether the system is near enough to the answer that its outputs' shape says something of the contenders'. */
    public boolean isClose(int system) {
        return contends(system) || close.get(system);
    }

    public void keepClose(int system) {
        close.set(system);
    }

    /** Leaves it to the bounds whom to sample, since that depends on how they are made. */
    public void settle(Contest open) {
        contest = Optional.of(open);
        IntStream.of(open.leaders()).forEach(this::contend);
        IntStream.of(open.rivals()).forEach(this::contend);
        isSettled = false;
    }

    public void settle(Pair open) {
        pairs.add(open);
        contend(open.first());
        contend(open.second());
        isSettled = false;
    }

    public void choose(int[] bestFirst) {
        chosen = bestFirst;
    }

    public void contend(int system) {
        contending.set(system);
    }

    public void label(int system, Decision.Verdict verdict) {
        labels[system] = verdict;
    }

    public void widen(int objective, double gap) {
        gaps[objective] = Math.max(gaps[objective], gap);
    }

    /** Asks for one more look at a system, whatever the budget. */
    public void insistOn(int system) {
        narrow(system, Double.POSITIVE_INFINITY);
    }

    /** Asks for one more look at a system. The distance, above 0, is how far its bound is from settling it. */
    public void narrow(int system, double distance) {
        contend(system);
        isSettled = false;
        urgency[system] = Math.max(urgency[system], distance);
    }
}
