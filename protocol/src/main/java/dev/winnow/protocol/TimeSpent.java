package dev.winnow.protocol;

/** How slots spent a stretch of time, by their own clocks. */
public record TimeSpent(long sampleNanos, long loadNanos, long idleNanos) {
    public static final TimeSpent NONE = new TimeSpent(0, 0, 0);

    public TimeSpent plus(TimeSpent other) {
        return new TimeSpent(sampleNanos + other.sampleNanos, loadNanos + other.loadNanos, idleNanos + other.idleNanos);
    }
}
