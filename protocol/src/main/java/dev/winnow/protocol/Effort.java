package dev.winnow.protocol;

import java.util.List;

/** Work that slots really did. */
public record Effort(long replications, long loads, long sampleNanos, long loadNanos) {
    public static final Effort NONE = new Effort(0, 0, 0, 0);

    public static Effort of(List<Visit> visits) {
        long replications = 0;
        long loads = 0;
        long sampleNanos = 0;
        long loadNanos = 0;
        for (Visit visit : visits) {
            replications += visit.batch().count();
            loads += visit.loaded() ? 1 : 0;
            sampleNanos += visit.sampleNanos();
            loadNanos += visit.loadNanos();
        }
        return new Effort(replications, loads, sampleNanos, loadNanos);
    }

    public Effort plus(Effort other) {
        return new Effort(
                replications + other.replications,
                loads + other.loads,
                sampleNanos + other.sampleNanos,
                loadNanos + other.loadNanos);
    }
}
