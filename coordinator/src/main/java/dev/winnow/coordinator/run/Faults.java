package dev.winnow.coordinator.run;

import dev.winnow.coordinator.schedule.Board;
import dev.winnow.coordinator.schedule.Slot;
import dev.winnow.protocol.Batch;
import dev.winnow.protocol.Failure;
import dev.winnow.selection.Selection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * The replications that have failed and not yet succeeded. One is tried again only when the procedure needs it, and on
 * another worker if there is one.
 */
final class Faults implements Board.Barriers {
    private static final int MOST_ATTEMPTS = 3;

    private static final class Fault {
        private final Set<Integer> workers = new HashSet<>();
        private int attempts;
    }

    private final Selection selection;
    private final Roster roster;

    /** By system and replication. */
    private final Map<Integer, NavigableMap<Integer, Fault>> faults = new HashMap<>();

    Faults(Selection selection, Roster roster) {
        this.selection = selection;
        this.roster = roster;
    }

    /** Notes a failure, and returns the run's ending if that was the last try. */
    Optional<Ending> failed(int worker, int system, int replication, Failure failure) {
        if (!selection.survivors().contains(system) || replication < selection.arrived(system)) {
            return Optional.empty();
        }
        Fault fault =
                faults.computeIfAbsent(system, key -> new TreeMap<>()).computeIfAbsent(replication, key -> new Fault());
        fault.workers.add(worker);
        fault.attempts += failure.attempts();
        if (fault.attempts < MOST_ATTEMPTS || replication >= selection.needed(system)) {
            return Optional.empty();
        }
        return Optional.of(
                new Ending.Failed(system, replication, new Failure(failure.stage(), fault.attempts, failure.cause())));
    }

    void succeeded(Batch batch) {
        NavigableMap<Integer, Fault> ofSystem = faults.isEmpty() ? null : faults.get(batch.system());
        if (ofSystem != null) {
            ofSystem.subMap(batch.from(), batch.to()).clear();
            if (ofSystem.isEmpty()) {
                faults.remove(batch.system());
            }
        }
    }

    @Override
    public int barrier(Slot slot, int system, int from) {
        NavigableMap<Integer, Fault> ofSystem = faults.isEmpty() ? null : faults.get(system);
        if (ofSystem != null) {
            for (Map.Entry<Integer, Fault> entry : ofSystem.tailMap(from).entrySet()) {
                if (entry.getKey() >= selection.needed(system) || isForAnother(entry.getValue(), slot.worker())) {
                    return entry.getKey();
                }
            }
        }
        return Integer.MAX_VALUE;
    }

    private boolean isForAnother(Fault fault, int worker) {
        return fault.workers.contains(worker) && !fault.workers.containsAll(roster.working());
    }
}
