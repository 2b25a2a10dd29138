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

    private record Seat(String worker, int slot) {}

    private record Stretch(long startNanos, long endNanos, Effort effort) {}

    private final Database database;
    private final Map<Seat, Stretch> open = new HashMap<>();

    Activity(Database database) {
        this.database = database;
    }

    void add(Event.TaskDone done) {
        Seat seat = new Seat(done.worker(), done.slot());
        Effort effort = Effort.of(done.visits());
        Stretch before = open.remove(seat);
        Stretch stretch = before == null
                ? new Stretch(done.atNanos() - effort.sampleNanos() - effort.loadNanos(), done.atNanos(), effort)
                : new Stretch(
                        before.startNanos(), done.atNanos(), before.effort().plus(effort));
        double share = Math.min(0.5, done.totals().slots() / ROWS);
        if (stretch.endNanos() - stretch.startNanos() >= share * done.atNanos()) {
            write(seat, stretch);
        } else {
            open.put(seat, stretch);
        }
    }

    /** Writes the stretches that are still open. */
    void finish() {
        open.forEach(this::write);
        open.clear();
    }

    private void write(Seat seat, Stretch stretch) {
        Effort effort = stretch.effort();
        database.execute(
                "INSERT INTO activity VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                seat.worker(),
                seat.slot(),
                stretch.startNanos(),
                stretch.endNanos(),
                effort.replications(),
                effort.loads(),
                effort.sampleNanos(),
                effort.loadNanos());
    }
}
