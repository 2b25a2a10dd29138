package dev.winnow.coordinator.journal;

import static java.util.Objects.requireNonNull;

import dev.winnow.coordinator.store.Batches;
import dev.winnow.protocol.Batch;
import dev.winnow.protocol.Span;
import dev.winnow.selection.problem.Prior;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** A journal's replications by system and index, each once. SQLite sorts them in a temporary file, not in memory. */
public final class SortedBatches implements AutoCloseable {
    private final Database database = Database.temporary();

    private final Set<String> names = new TreeSet<>();
    private int mostControls;

    /** Sorts the journal's batches together with the rows of the prior data. */
    public SortedBatches(Journal journal, Prior prior) {
        database.execute("CREATE TABLE unsorted (system, first, batch)");
        prior.rows().forEach((system, rows) -> add(Batches.of(system, rows)));
        journal.forEachBatch(this::add);
    }

    /** Returns the names of all outputs, in alphabetical order. */
    public Set<String> names() {
        return names;
    }

    public int mostControls() {
        return mostControls;
    }

    public void forEach(Consumer<Batch> action) {
        AtomicReference<Span> last = new AtomicReference<>(new Span(-1, 0, 0));
        database.forEach(
                "SELECT batch FROM unsorted ORDER BY system, first, rowid",
                row -> Packing.unpack(row.getBytes(1)).get(0),
                batch -> {
                    Span given = requireNonNull(last.get());
                    int from = given.system() == batch.system() ? Math.max(given.to(), batch.from()) : batch.from();
                    if (from < batch.to()) {
                        last.set(new Span(batch.system(), from, batch.to() - from));
                        action.accept(batch.part(from, batch.to()));
                    }
                });
    }

    @Override
    public void close() {
        database.close();
    }

    private void add(Batch batch) {
        names.addAll(batch.names());
        for (double[] row : batch.controls()) {
            mostControls = Math.max(mostControls, row.length);
        }
        database.execute(
                "INSERT INTO unsorted VALUES (?, ?, ?)", batch.system(), batch.from(), Packing.pack(List.of(batch)));
    }
}
