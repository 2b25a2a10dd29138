package dev.winnow.coordinator.run;

import dev.winnow.protocol.Batch;
import dev.winnow.protocol.Span;
import dev.winnow.selection.Selection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The replications that were under way on workers that were lost. A model can take its worker down, by a crash in
 * native code or by using up the memory, and would then take down every worker in turn.
 */
final class Suspects {
    static final int MOST_LOSSES = 5;

    /** From here on, a range waits until the procedure needs it. */
    private static final int LOSSES_TO_PARK = 2;

    /** Workers count by name, so that one with a bad link counts once. */
    private record Suspect(Span span, Set<String> workers) {}

    private final Selection selection;
    private final Map<Integer, List<Suspect>> bySystem = new HashMap<>();

    Suspects(Selection selection) {
        this.selection = selection;
    }

    /** Notes what a lost worker was running, and returns the run's ending if that was one loss too many. */
    Optional<Ending> lostWith(String worker, List<Span> spans) {
        List<Span> guilty = new ArrayList<>();
        for (Span span : spans) {
            if (selection.survivors().contains(span.system()) && span.to() > selection.arrived(span.system())) {
                Suspect suspect = narrow(span);
                suspect.workers().add(worker);
                if (suspect.workers().size() >= MOST_LOSSES
                        && suspect.span().from() < selection.needed(span.system())) {
                    guilty.add(suspect.span());
                }
            }
        }
        return guilty.isEmpty() ? Optional.empty() : Optional.of(new Ending.Suspected(guilty, MOST_LOSSES));
    }

    /** What has been run to its end is cleared. */
    void succeeded(Batch batch) {
        List<Suspect> suspects = bySystem.isEmpty() ? null : bySystem.get(batch.system());
        if (suspects != null) {
            suspects.replaceAll(suspect -> {
                Span span = suspect.span();
                int from = batch.from() <= span.from() ? Math.max(span.from(), batch.to()) : span.from();
                return new Suspect(new Span(span.system(), from, span.to() - from), suspect.workers());
            });
            suspects.removeIf(suspect -> suspect.span().count() <= 0);
            if (suspects.isEmpty()) {
                bySystem.remove(batch.system());
            }
        }
    }

    /** The first of the system's replications, at or after {@code from}, that mustn't be run ahead of need. */
    int barrier(int system, int from) {
        int barrier = Integer.MAX_VALUE;
        if (!bySystem.isEmpty()) {
            for (Suspect suspect : bySystem.getOrDefault(system, List.of())) {
                int parked = Math.max(Math.max(from, suspect.span().from()), selection.needed(system));
                if (suspect.workers().size() >= LOSSES_TO_PARK
                        && parked < suspect.span().to()) {
                    barrier = Math.min(barrier, parked);
                }
            }
        }
        return barrier;
    }

    /** A culprit is in every range that was lost, so it is in their overlap. */
    private Suspect narrow(Span span) {
        List<Suspect> suspects = bySystem.computeIfAbsent(span.system(), key -> new ArrayList<>());
        for (int at = 0; at < suspects.size(); at++) {
            Span known = suspects.get(at).span();
            int from = Math.max(known.from(), span.from());
            int to = Math.min(known.to(), span.to());
            if (from < to) {
                suspects.set(
                        at,
                        new Suspect(
                                new Span(span.system(), from, to - from),
                                suspects.get(at).workers()));
                return suspects.get(at);
            }
        }
        Suspect fresh = new Suspect(span, new HashSet<>());
        suspects.add(fresh);
        return fresh;
    }
}
