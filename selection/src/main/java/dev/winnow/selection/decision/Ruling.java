package dev.winnow.selection.decision;

import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a question makes of the bounds as they stand: its answer so far, and the systems that it needs more of. */
public final class Ruling {

    /** Whether a budget may end the run before the question is settled. */
    public enum Spending {
        UNTIL_SETTLED,
        WITHIN_A_BUDGET
    }

    private final Decision.@Nullable Verdict[] labels;
    private final BitSet contending = new BitSet();
    private final boolean hasBudget;
    private final double[] gaps;
    private final double[] growth;
    private final double[] urgency;
    private int[] chosen = {};

    private boolean isSettled = true;

    public Ruling(int systems, int objectives, Spending spending) {
        hasBudget = spending == Spending.WITHIN_A_BUDGET;
        labels = new Decision.Verdict[systems];
        gaps = new double[objectives];
        growth = new double[systems];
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

    /** The factor by which the system's count should grow: 0 for not at all, and 1 for a single look. */
    public double growth(int system) {
        return growth[system];
    }

    /** How far the system is from being settled. It is infinite for one that must go on, whatever the budget. */
    public double urgency(int system) {
        return urgency[system];
    }

    public boolean hasBudget() {
        return hasBudget;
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

    /** Asks for more of a system, whatever the budget. */
    public void grow(int system, double factor) {
        want(system, factor);
        urgency[system] = Double.POSITIVE_INFINITY;
    }

    /** Asks for one more look at a system. The distance, above 0, is how far its bound is from settling it. */
    public void narrow(int system, double distance) {
        want(system, 1);
        urgency[system] = Math.max(urgency[system], distance);
    }

    private void want(int system, double factor) {
        contend(system);
        growth[system] = Math.max(growth[system], Math.max(1, factor));
        isSettled = false;
    }
}
