package dev.winnow.selection.width;

import java.util.Arrays;

/** Each system's sample as it was at one of its looks. Bounds rest on these, and never on a count between looks. */
public final class Samples {
    private final Looks looks;
    private final int[] takenAt;
    private final double[] means;
    private final double[] variances;
    private final double[] reaches;

    public Samples(int systems, Looks looks) {
        this.looks = looks;
        takenAt = new int[systems];
        Arrays.fill(takenAt, Looks.NONE);
        means = new double[systems];
        variances = new double[systems];
        reaches = new double[systems];
    }

    public Looks looks() {
        return looks;
    }

    public int systems() {
        return takenAt.length;
    }

    public void set(int system, int look, Sample sample) {
        takenAt[system] = look;
        means[system] = sample.mean();
        variances[system] = sample.variance();
        reaches[system] = sample.reach();
    }

    public int look(int system) {
        return takenAt[system];
    }

    public int count(int system) {
        return takenAt[system] == Looks.NONE ? 0 : (int) looks.count(takenAt[system]);
    }

    /** How many more observations its next look takes. */
    public double toNextLook(int system) {
        return looks.count(takenAt[system] + 1) - count(system);
    }

    public double mean(int system) {
        return means[system];
    }

    public Sample of(int system) {
        return new Sample(count(system), means[system], variances[system], reaches[system]);
    }
}
