package dev.winnow.selection.problem;

import java.time.Duration;

/**
 * A planned end, at which a race gives its best answer with the gap that it has proven.
 *
 * @param replications that the procedure may consume, prior data included
 * @param time of running, from the first task
 * @param isFinal whether the race may plan for it. A study's own budget isn't, so that a larger one goes on where a
 *     smaller one ends, and a budget of time decides as one of replications does.
 */
public record Budget(long replications, Duration time, boolean isFinal) {
    public static final Budget NONE = new Budget(Long.MAX_VALUE, Duration.ofNanos(Long.MAX_VALUE), false);

    public static Budget of(long replications) {
        return new Budget(replications, NONE.time, false);
    }

    public static Budget ofCleanUp(long replications) {
        return new Budget(replications, NONE.time, true);
    }

    public static Budget of(Duration time) {
        return new Budget(NONE.replications, time, false);
    }

    public boolean isSet() {
        return !equals(NONE);
    }

    public boolean isTime() {
        return !time.equals(NONE.time);
    }
}
