package dev.winnow.tools.check;

import java.util.Optional;

/**
 * What one trial showed.
 *
 * @param evidence why it failed; empty if it didn't
 * @param diagnosis what to do about that
 */
public record Verdict(Trial trial, Status status, String evidence, String diagnosis) {
    /** How it came out. */
    public enum Status {
        PASSED,
        FAILED,
        SKIPPED
    }

    /** A way to run the same replications again. */
    public enum Trial {
        REPEAT(
                "the same seeds give the same outputs",
                "The model ignores its seed, or has randomness from elsewhere too: an unseeded generator, the clock,"
                        + " a file that it changes. Take all of it from the seed."),
        SEED(
                "other seeds give other outputs",
                "The model ignores its seed. Seed its generator anew in every replication. If its output seldom"
                        + " varies, try more --replications. If it takes only small seeds, give it 'seed-bits'."),
        ORDER(
                "the order of replications doesn't matter",
                "The model carries state between replications. Reset its generator, clock, queues and statistics in"
                        + " each one."),
        RELOAD(
                "the system loaded before doesn't matter",
                "The model carries state from one load to the next. Reset it in the load, or say 'reload: cold'."),
        SLOTS(
                "two slots at once don't disturb each other",
                "The model shares state between slots, such as a file, a port or a system property. Give each slot"
                        + " its own.");

        private final String claim;
        private final String diagnosis;

        Trial(String claim, String diagnosis) {
            this.claim = claim;
            this.diagnosis = diagnosis;
        }

        public String claim() {
            return claim;
        }
    }

    static Verdict of(Trial trial, Optional<String> evidence) {
        return new Verdict(
                trial, evidence.isPresent() ? Status.FAILED : Status.PASSED, evidence.orElse(""), trial.diagnosis);
    }
}
