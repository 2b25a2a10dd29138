package dev.winnow.coordinator.journal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;

/** Writes rows with their checksums, and reads those that are sound. Damage costs only the rows that it touches. */
final class Tables {
    /** So many rows in a row are tried one by one, which is more than a page holds. Then the steps double. */
    private static final int SINGLE_STEPS = 1024;

    private static final long LAST_ROW = 1L << 40;

    private final Database database;
    private final int format;
    private final Set<Table> damaged = EnumSet.noneOf(Table.class);

    Tables(Database database, int format) {
        this.database = database;
        this.format = format;
    }

    /** It takes the place of a row with the same key. */
    void put(Table table, Row row) {
        insert("REPLACE", table, row);
    }

    void putIfAbsent(Table table, Row row) {
        insert("IGNORE", table, row);
    }

    void clear(Table table) {
        database.execute("DELETE FROM " + table);
    }

    /** The tables in which damage has been met so far. */
    Set<Table> damaged() {
        return damaged;
    }

    <T> List<T> list(Table table, Function<Row, T> reader) {
        List<T> all = new ArrayList<>();
        forEach(table, row -> {
            try {
                all.add(reader.apply(row));
            } catch (ClassCastException | IllegalArgumentException unreadable) {
                // Before format 3, this is all that shows the damage.
                damaged.add(table);
            }
        });
        return all;
    }

    /** Gives the sound rows in order. */
    void forEach(Table table, Consumer<Row> action) {
        if (table == Table.FACTS && format < Schema.FIRST_WITH_CHECKSUMS) {
            // This table had no row numbers to step by.
            scan(table, "SELECT 0, * FROM facts", new AtomicLong(), action);
        } else if (table.isIn(format)) {
            AtomicLong next = new AtomicLong();
            int misses = 0;
            for (long from = 0; from < LAST_ROW; from = next.get()) {
                if (scan(
                        table,
                        "SELECT rowid, * FROM " + table + " WHERE rowid >= " + from + " ORDER BY rowid",
                        next,
                        action)) {
                    return;
                }
                misses = next.get() > from ? 0 : misses + 1;
                next.addAndGet(misses == 0 ? 0 : 1L << Math.max(0, misses - SINGLE_STEPS));
            }
        }
    }

    /** False if it stopped at a page that SQLite can't read. {@code next} is kept past the last row that was read. */
    private boolean scan(Table table, String query, AtomicLong next, Consumer<Row> action) {
        try {
            database.forEach(
                    query,
                    cursor -> {
                        next.accumulateAndGet(Math.min(cursor.getLong(1), LAST_ROW) + 1, Math::max);
                        return read(table, cursor);
                    },
                    row -> row.ifPresentOrElse(action, () -> damaged.add(table)));
            return true;
        } catch (JournalException e) {
            if (e.kind() != JournalException.Kind.DAMAGED) {
                throw e;
            }
            damaged.add(table);
            return false;
        }
    }

    private Optional<Row> read(Table table, ResultSet cursor) throws SQLException {
        List<Object> values = new ArrayList<>();
        for (int column = 0; column < table.width(); column++) {
            Object value = cursor.getObject(column + 2);
            if (value == null) {
                return Optional.empty();
            }
            values.add(value);
        }
        Row row = new Row(values);
        boolean isSound = table.holdsBatches()
                ? values.get(table.width() - 1) instanceof byte[] bytes && Packing.isSound(bytes)
                : format < Schema.FIRST_WITH_CHECKSUMS || cursor.getLong(table.width() + 2) == row.checksum();
        return isSound ? Optional.of(row) : Optional.empty();
    }

    private void insert(String onConflict, Table table, Row row) {
        List<Object> values = new ArrayList<>(row.values());
        if (!table.holdsBatches()) {
            values.add(row.checksum());
        }
        database.execute(
                "INSERT OR " + onConflict + " INTO " + table + " VALUES (?" + ", ?".repeat(values.size() - 1) + ")",
                values.toArray());
    }
}
