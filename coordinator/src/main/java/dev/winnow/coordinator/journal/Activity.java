package dev.winnow.coordinator.journal;

import dev.winnow.coordinator.run.Event;
import dev.winnow.protocol.Effort;
import java.util.HashMap;
import java.util.Map;

/**
 * Writes what each slot did when. A row covers as many tasks as fit a stretch that grows with the run's age, so the
 * number of rows grows only with the logarithm of its length.
 */
final class Activity {
    /** About how many rows are added, over all slots, each time that the run's age grows e-fold. */
    private static final double ROWS = 2000;

    private final Tables tables;
    private final Map<Stretch.SlotId, Stretch> open = new HashMap<>();

    Activity(Tables tables) {
        this.tables = tables;
    }

    void add(Event.TaskDone done) {
        Stretch.SlotId slotId = new Stretch.SlotId(done.worker(), done.slot());
        Effort effort = Effort.of(done.visits());
        Stretch before = open.remove(slotId);
        Stretch stretch = before == null
                ? new Stretch(
                        slotId, done.atNanos() - effort.sampleNanos() - effort.loadNanos(), done.atNanos(), effort)
                : new Stretch(
                        slotId,
                        before.startNanos(),
                        done.atNanos(),
                        before.effort().plus(effort));
        double share = Math.min(0.5, done.totals().slots() / ROWS);
        if (stretch.endNanos() - stretch.startNanos() >= share * done.atNanos()) {
            write(stretch);
        } else {
            open.put(slotId, stretch);
        }
    }

    /** Writes the stretches that are still open. */
    void finish() {
        open.values().forEach(this::write);
        open.clear();
    }

    private void write(Stretch stretch) {
        Effort effort = stretch.effort();
        tables.put(
                Table.ACTIVITY,
                Row.of(
                        stretch.slotId().worker(),
                        stretch.slotId().slot(),
                        stretch.startNanos(),
                        stretch.endNanos(),
                        effort.replications(),
                        effort.loads(),
                        effort.sampleNanos(),
                        effort.loadNanos()));
    }
}
