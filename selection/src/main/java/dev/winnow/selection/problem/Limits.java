package dev.winnow.selection.problem;

import java.time.Duration;

/**
 * When a run gives up. Both count from its first start, through any resumes.
 *
 * @param replications that may be executed, needed or not
 * @param time of running, from the first task
 */
public record Limits(long replications, Duration time) {
    public static final Limits NONE = new Limits(Long.MAX_VALUE, Duration.ofNanos(Long.MAX_VALUE));
}
