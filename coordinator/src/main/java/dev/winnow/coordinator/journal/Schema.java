package dev.winnow.coordinator.journal;

import java.nio.file.Path;
import java.util.EnumSet;

/** Tells a journal from other files, and its formats from each other. */
final class Schema {
    static final int FORMAT = 3;
    static final int FIRST_WITH_CHECKSUMS = 3;

    /** "WNOW". */
    private static final int APPLICATION_ID = 0x574e4f57;

    private Schema() {}

    static void create(Database database) {
        database.execute("PRAGMA application_id = " + APPLICATION_ID);
        database.execute("PRAGMA user_version = " + FORMAT);
        EnumSet.allOf(Table.class).forEach(table -> database.execute("CREATE TABLE " + table.definition()));
    }

    static boolean isBlank(Database database) {
        return number(database, "SELECT count(*) FROM sqlite_master") == 0;
    }

    /** Returns the format of a journal that this version reads, and refuses any other file. */
    static int formatOf(Database database) {
        Path file = database.file();
        if (isBlank(database)) {
            throw new JournalException(
                    JournalException.Kind.UNUSABLE,
                    file,
                    "the journal is empty, since its run was cut off before it began. Start the run again.");
        }
        if (number(database, "PRAGMA application_id") != APPLICATION_ID) {
            throw new JournalException(JournalException.Kind.UNUSABLE, file, "this isn't a Winnow journal.");
        }
        int format = number(database, "PRAGMA user_version");
        if (format < 1 || format > FORMAT) {
            throw new JournalException(
                    JournalException.Kind.UNUSABLE,
                    file,
                    "the journal has format " + format + ", and this version of Winnow reads up to " + FORMAT
                            + ". Use the later version that wrote it.");
        }
        // One flipped bit makes the format's number an earlier one, which would turn the checksums off.
        boolean hasChecksums = number(database, "SELECT count(*) FROM sqlite_master WHERE name = 'outcome'") > 0;
        return hasChecksums ? Math.max(format, FIRST_WITH_CHECKSUMS) : format;
    }

    private static int number(Database database, String query) {
        return database.list(query, row -> row.getInt(1)).get(0);
    }
}
