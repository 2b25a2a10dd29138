package dev.winnow.coordinator.journal;

import java.util.Locale;

/** The journal's tables. A change to them needs a new format, which must still read every earlier one. */
enum Table {
    FACTS(1, "name PRIMARY KEY, value"),
    FOLDERS(1, "path"),
    MODEL_FILES(1, "path, sha256"),
    PRIOR_ROWS(1, "batches"),
    PRIOR_SUMMARIES(1, "system INTEGER PRIMARY KEY, n, mean, variance"),
    WARNINGS(1, "text UNIQUE"),
    EXECUTION(
            1,
            "id INTEGER PRIMARY KEY, schedule, slots, workers, workers_lost, replications, loads,"
                    + " sample_ns, load_ns, wall_ns"),
    ELIMINATIONS(1, "survivors INTEGER PRIMARY KEY, system, at_ns"),
    ACTIVITY(1, "worker, slot, start_ns, end_ns, replications, loads, sample_ns, load_ns"),
    ANSWERS(1, "id INTEGER PRIMARY KEY, batches"),
    FAILURES(2, "system, replication, stage, attempts, cause"),
    SYSTEMS(3, "id INTEGER PRIMARY KEY, system"),
    GAPS(3, "leader, gap, replications, at_ns"),
    OUTCOME(3, "id INTEGER PRIMARY KEY, outcome");

    private final int firstFormat;
    private final String columns;
    private final int width;

    Table(int firstFormat, String columns) {
        this.firstFormat = firstFormat;
        this.columns = columns;
        width = 1 + (int) columns.chars().filter(letter -> letter == ',').count();
    }

    boolean isIn(int format) {
        return format >= firstFormat;
    }

    /** Packed batches end with a checksum of their own. Any other row has one in a last column. */
    boolean holdsBatches() {
        return columns.endsWith("batches");
    }

    /** How many columns it has, besides the checksum's. */
    int width() {
        return width;
    }

    String definition() {
        return this + " (" + columns + (holdsBatches() ? ")" : ", crc)");
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
