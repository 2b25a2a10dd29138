package dev.winnow.protocol;

import org.jspecify.annotations.Nullable;

/**
 * What a slot did for one span of a task. The batch stops short after a failure, or when the task ran long.
 *
 * @param loadNanos zero if the slot already held the system
 */
public record Visit(
        Batch batch,
        long loadNanos,
        long sampleNanos,
        @Nullable Failure failure) {
    public boolean loaded() {
        return loadNanos > 0;
    }

    public Visit withFailure(@Nullable Failure other) {
        return new Visit(batch, loadNanos, sampleNanos, other);
    }
}
