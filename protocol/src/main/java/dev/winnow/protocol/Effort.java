package dev.winnow.protocol;

import java.util.List;

/** Work that slots really did. */
public record Effort(long replications, long loads, long sampleNanos, long loadNanos) {
    public static final Effort NONE = new Effort(0, 0, 0, 0);

    public static Effort of(List<Visit> visits) {
        return visits.stream()
                .map(visit -> new Effort(
                        visit.batch().count(), visit.loaded() ? 1 : 0, visit.sampleNanos(), visit.loadNanos()))
                .reduce(NONE, Effort::plus);
    }

    public Effort plus(Effort other) {
        return new Effort(
                replications + other.replications,
                loads + other.loads,
                sampleNanos + other.sampleNanos,
                loadNanos + other.loadNanos);
    }
}
