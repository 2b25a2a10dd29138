package dev.winnow.coordinator.journal;

import dev.winnow.coordinator.run.Ending;
import dev.winnow.coordinator.run.Event;
import dev.winnow.coordinator.run.Execution;
import dev.winnow.coordinator.run.History;
import dev.winnow.coordinator.run.SearchMark;
import dev.winnow.coordinator.schedule.ScheduleKind;
import dev.winnow.coordinator.store.Batches;
import dev.winnow.coordinator.store.ObservationStore;
import dev.winnow.protocol.Batch;
import dev.winnow.protocol.Effort;
import dev.winnow.protocol.Failure;
import dev.winnow.selection.problem.Prior;
import dev.winnow.selection.problem.Replications;
import dev.winnow.selection.statistics.Moments;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/** An open journal. No other process can write to it until it is closed. For one thread at a time. */
public final class Journal implements ObservationStore, AutoCloseable {
    /** A journal without the idle time has it as what is left of the slots' time. */
    private static final String EXECUTION = "SELECT *, coalesce((SELECT value FROM facts WHERE name = 'idle-ns'),"
            + " max(0, slots * wall_ns - sample_ns - load_ns)) AS idle_ns FROM execution";

    private final Database database;

    private Journal(Database database) {
        this.database = database;
    }

    /** Makes a journal in a file that doesn't exist yet, or that {@link #isBlank}. */
    public static Journal create(Path file, Header header) {
        return start(file, journal -> {
            journal.database.execute("BEGIN EXCLUSIVE");
            if (!Schema.isBlank(journal.database)) {
                throw new JournalException(
                        JournalException.Kind.UNUSABLE, file, "another Winnow process has begun a run here.");
            }
            Schema.create(journal.database);
            journal.write(header);
        });
    }

    /** Whether the file is all that a run left which was killed before its first commit. */
    public static boolean isBlank(Path file) {
        try (Journal journal = start(file, opened -> opened.database.execute("BEGIN"))) {
            return Schema.isBlank(journal.database);
        } catch (JournalException e) {
            return false;
        }
    }

    /** Opens a journal to go on with its run. */
    public static Journal open(Path file) {
        return start(existing(file), journal -> {
            journal.database.execute("BEGIN EXCLUSIVE");
            Schema.check(journal.database);
            Schema.migrate(journal.database);
        });
    }

    /** Opens a journal to read as much of it as there is, even if it is truncated. */
    public static Journal openToRead(Path file) {
        return start(existing(file), journal -> {
            // This makes SQLite go by the file's length, where that is less than its header says.
            journal.database.execute("PRAGMA writable_schema = ON");
            journal.database.execute("BEGIN");
            Schema.check(journal.database);
        });
    }

    public Header header() {
        Map<String, String> hashes = new TreeMap<>();
        database.forEach(
                "SELECT path, sha256 FROM model_files",
                row -> Map.entry(row.getString(1), row.getString(2)),
                file -> hashes.put(file.getKey(), file.getValue()));
        Map<Integer, Replications> rows = new TreeMap<>();
        forEachBatch("prior_rows", batch -> rows.put(batch.system(), Batches.rows(batch)));
        Map<Integer, Moments> summaries = new TreeMap<>();
        database.forEach(
                "SELECT system, n, mean, variance FROM prior_summaries",
                row -> Map.entry(row.getInt(1), new Moments(row.getInt(2), row.getDouble(3), row.getDouble(4))),
                summary -> summaries.put(summary.getKey(), summary.getValue()));
        String study =
                fact("study", row -> row.getString(1)).orElseThrow(() -> JournalException.damaged(database.file()));
        byte[] systems = fact("systems", row -> row.getBytes(1)).orElse(new byte[0]);
        return new Header(
                study, systems, texts("SELECT path FROM folders ORDER BY rowid"), hashes, new Prior(rows, summaries));
    }

    /** Its batches are read when they are asked for. */
    public History history() {
        long reused = fact("reused", row -> row.getLong(1)).orElse(0L);
        return new History(
                database.list(EXECUTION, row -> execution(row, reused)).stream().findFirst(),
                fact("switch-cost", row -> row.getDouble(1)).stream()
                        .mapToDouble(Double::doubleValue)
                        .findFirst(),
                fact("budget-spent", row -> row.getLong(1)).stream()
                        .mapToLong(Long::longValue)
                        .findFirst(),
                reused,
                texts("SELECT text FROM warnings ORDER BY rowid"),
                failures(),
                searchMark(),
                this);
    }

    Optional<SearchMark> searchMark() {
        return fact("search-mark", row -> row.getString(1).split(" "))
                .map(words -> new SearchMark(Integer.parseInt(words[0]), Long.parseLong(words[1])));
    }

    /** Gives the batches in the order in which they arrived. They may overlap. */
    @Override
    public void forEachBatch(Consumer<Batch> action) {
        forEachBatch("answers", action);
    }

    /** Returns the eliminations in order. While many systems survive, only some are kept. */
    public List<Event.Eliminated> eliminations() {
        return database.list(
                "SELECT system, survivors, at_ns FROM eliminations ORDER BY survivors DESC",
                row -> new Event.Eliminated(row.getInt(1), row.getInt(2), row.getLong(3)));
    }

    /** Returns the proven gaps in order. A long run keeps only some. */
    public List<Event.GapProven> gaps() {
        return fact("gaps", row -> row.getString(1)).stream()
                .flatMap(String::lines)
                .map(line -> line.split(" "))
                .map(words -> new Event.GapProven(
                        Integer.parseInt(words[0]),
                        Double.parseDouble(words[1]),
                        Long.parseLong(words[2]),
                        Long.parseLong(words[3])))
                .toList();
    }

    public List<Stretch> activity() {
        return database.list(
                "SELECT * FROM activity",
                row -> new Stretch(
                        new Stretch.SlotId(row.getString("worker"), row.getInt("slot")),
                        row.getLong("start_ns"),
                        row.getLong("end_ns"),
                        effort(row)));
    }

    /** Reads all of it, and throws if any is damaged. */
    public void verify() {
        long pageSize = Long.parseLong(texts("PRAGMA page_size").get(0));
        if (database.file().toFile().length() % pageSize != 0
                || !texts("PRAGMA quick_check(1)").equals(List.of("ok"))) {
            throw JournalException.damaged(database.file());
        }
        forEachBatch(batch -> {});
    }

    /** Takes the model's files as they are now for the run's own. */
    public void adoptModel(Map<String, String> hashes) {
        database.execute("DELETE FROM model_files");
        hashes.forEach((path, hash) -> database.execute("INSERT INTO model_files VALUES (?, ?)", path, hash));
    }

    /** Adds a warning that every later result of the run will repeat. */
    public void warn(String text) {
        database.execute("INSERT INTO warnings SELECT ?1 WHERE ?1 NOT IN (SELECT text FROM warnings)", text);
    }

    public void commit() {
        database.commit();
    }

    @Override
    public void close() {
        database.close();
    }

    Database database() {
        return database;
    }

    @Override
    public void add(List<Batch> batches) {
        if (!batches.isEmpty()) {
            database.execute("INSERT INTO answers (batches) VALUES (?)", (Object) Packing.pack(batches));
        }
    }

    void add(Event.GapProven proven) {
        database.execute(
                "INSERT INTO facts VALUES ('gaps', ?1) ON CONFLICT (name) DO UPDATE SET value = value || ?1",
                proven.leader() + " " + proven.gap() + " " + proven.replications() + " " + proven.atNanos() + "\n");
    }

    void add(Ending.Failed failed) {
        Failure failure = failed.failure();
        database.execute(
                "INSERT INTO failures VALUES (?, ?, ?, ?, ?)",
                failed.system(),
                failed.replication(),
                failure.stage().name(),
                failure.attempts(),
                failure.cause());
    }

    /** The systems that were dropped get another try. */
    public void forgetFailures() {
        database.execute("DELETE FROM failures");
    }

    /** Notes how many of its replications came from another run. */
    public void setReused(long replications) {
        database.execute("INSERT OR REPLACE INTO facts VALUES ('reused', ?)", replications);
    }

    void set(SearchMark mark) {
        database.execute(
                "INSERT OR REPLACE INTO facts VALUES ('search-mark', ?)", mark.milestone() + " " + mark.fingerprint());
    }

    void setBudgetSpent(long replications) {
        database.execute("INSERT OR IGNORE INTO facts VALUES ('budget-spent', ?)", replications);
    }

    /** The first that is set stays, since decisions rest on it. */
    public void setSwitchCost(double cost) {
        database.execute("INSERT OR IGNORE INTO facts VALUES ('switch-cost', ?)", cost);
    }

    void setExecution(Execution totals) {
        Effort effort = totals.effort();
        database.execute(
                "INSERT OR REPLACE INTO execution VALUES (1, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                totals.schedule().name(),
                totals.slots(),
                totals.workers(),
                totals.workersLost(),
                effort.replications(),
                effort.loads(),
                effort.sampleNanos(),
                effort.loadNanos(),
                totals.wallNanos());
        database.execute("INSERT OR REPLACE INTO facts VALUES ('idle-ns', ?)", totals.idleNanos());
    }

    private List<Ending.Failed> failures() {
        return !Schema.hasFailures(database)
                ? List.of()
                : database.list(
                        "SELECT * FROM failures ORDER BY rowid",
                        row -> new Ending.Failed(
                                row.getInt("system"),
                                row.getInt("replication"),
                                new Failure(
                                        Failure.Stage.valueOf(row.getString("stage")),
                                        row.getInt("attempts"),
                                        row.getString("cause"))));
    }

    private static Path existing(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new JournalException(
                    JournalException.Kind.UNUSABLE, file, "there is no journal. Name a run's folder.");
        }
        return file;
    }

    private static Journal start(Path file, Consumer<Journal> opening) {
        Journal journal = new Journal(new Database(file));
        try {
            opening.accept(journal);
            return journal;
        } catch (JournalException e) {
            journal.close();
            throw e;
        }
    }

    private void write(Header header) {
        database.execute("INSERT INTO facts VALUES ('study', ?)", header.study());
        if (header.systems().length > 0) {
            database.execute("INSERT INTO facts VALUES ('systems', ?)", (Object) header.systems());
        }
        header.folders().forEach(folder -> database.execute("INSERT INTO folders VALUES (?)", folder));
        adoptModel(header.modelHashes());
        header.prior()
                .rows()
                .forEach((system, rows) -> database.execute(
                        "INSERT INTO prior_rows VALUES (?)", (Object) Packing.pack(List.of(Batches.of(system, rows)))));
        header.prior()
                .summaries()
                .forEach((system, moments) -> database.execute(
                        "INSERT INTO prior_summaries VALUES (?, ?, ?, ?)",
                        system,
                        moments.count(),
                        moments.mean(),
                        moments.variance()));
        commit();
    }

    private void forEachBatch(String table, Consumer<Batch> action) {
        database.forEach(
                "SELECT batches FROM " + table + " ORDER BY rowid",
                row -> Packing.unpack(row.getBytes(1)).orElseThrow(() -> JournalException.damaged(database.file())),
                batches -> batches.forEach(action));
    }

    private <T> Optional<T> fact(String name, Database.RowReader<T> reader) {
        return database.list("SELECT value FROM facts WHERE name = '" + name + "'", reader).stream()
                .findFirst();
    }

    private List<String> texts(String sql) {
        return database.list(sql, row -> row.getString(1));
    }

    private static Execution execution(ResultSet row, long reused) throws SQLException {
        return new Execution(
                ScheduleKind.valueOf(row.getString("schedule")),
                row.getInt("slots"),
                row.getInt("workers"),
                row.getInt("workers_lost"),
                effort(row),
                reused,
                row.getLong("idle_ns"),
                row.getLong("wall_ns"));
    }

    private static Effort effort(ResultSet row) throws SQLException {
        return new Effort(
                row.getLong("replications"), row.getLong("loads"), row.getLong("sample_ns"), row.getLong("load_ns"));
    }
}
