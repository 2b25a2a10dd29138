package dev.winnow.selection.race;

import java.util.Arrays;

/** Each system's sample as it was at one of its looks. Bounds rest on these, and never on a count between looks. */
final class Samples {
    private final Looks looks;
    private final int[] takenAt;
    private final double[] means;
    private final double[] variances;
    private final double[] reaches;

    Samples(int systems, Looks looks) {
        this.looks = looks;
        takenAt = new int[systems];
        Arrays.fill(takenAt, Looks.NONE);
        means = new double[systems];
        variances = new double[systems];
        reaches = new double[systems];
    }

    Looks looks() {
        return looks;
    }

    int systems() {
        return takenAt.length;
    }

    void set(int system, int look, Sample sample) {
        takenAt[system] = look;
        means[system] = sample.mean();
        variances[system] = sample.variance();
        reaches[system] = sample.reach();
    }

    int look(int system) {
        return takenAt[system];
    }

    int count(int system) {
        return takenAt[system] == Looks.NONE ? 0 : (int) looks.count(takenAt[system]);
    }

    /** How many more observations its next look takes. */
    double toNextLook(int system) {
        return looks.count(takenAt[system] + 1) - count(system);
    }

    double mean(int system) {
        return means[system];
    }

    Sample of(int system) {
        return new Sample(count(system), means[system], variances[system], reaches[system]);
    }
}
