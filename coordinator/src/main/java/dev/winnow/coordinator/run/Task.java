package dev.winnow.coordinator.run;

import dev.winnow.coordinator.schedule.Slot;
import dev.winnow.protocol.Span;
import java.util.List;

/** Spans for one slot to run, in order. */
public record Task(long id, Slot slot, List<Span> spans, long sentNanos) {
    long replications() {
        long count = 0;
        for (Span span : spans) {
            count += span.count();
        }
        return count;
    }
}
