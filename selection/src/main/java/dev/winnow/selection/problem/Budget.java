package dev.winnow.selection.problem;

import java.time.Duration;

/**
 * A planned end, at which a race gives its best answer with the gap that it has proven.
 *
 * @param replications that the procedure may consume, prior data included
 * @param time of running, from the first task
 */
public record Budget(long replications, Duration time) {
    public static final Budget NONE = new Budget(Long.MAX_VALUE, Duration.ofNanos(Long.MAX_VALUE));

    public static Budget of(long replications) {
        return new Budget(replications, NONE.time);
    }

    public static Budget of(Duration time) {
        return new Budget(NONE.replications, time);
    }

    public boolean isSet() {
        return !equals(NONE);
    }

    public boolean isTime() {
        return !time.equals(NONE.time);
    }
}
