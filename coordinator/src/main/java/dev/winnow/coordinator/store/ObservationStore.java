package dev.winnow.coordinator.store;

import dev.winnow.protocol.Batch;
import java.util.List;
import java.util.function.Consumer;

/**
 * The replications that a run has in hand. It only grows, and it knows nothing of procedures: a replication depends on
 * the model, the seed, the system and the index alone, so any run that shares those can use it.
 */
public interface ObservationStore {
    /** Batches may come in any order, and may overlap those that are there. */
    void add(List<Batch> batches);

    /** Gives every replication at least once. */
    void forEachBatch(Consumer<Batch> action);
}
