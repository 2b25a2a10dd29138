package dev.winnow.coordinator.journal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.util.UUID;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** The journal can't be used. The message names the file and the cause. */
public final class JournalException extends RuntimeException {
    /** What is wrong. */
    public enum Kind {
        /** It is missing, in use, or not a journal that this version reads. */
        UNUSABLE,
        /** Part of it is lost. */
        DAMAGED,
        /** The disk is full or has failed. */
        STORAGE
    }

    private final Kind kind;

    JournalException(Kind kind, Path file, String cause) {
        super(file + ": " + cause);
        this.kind = kind;
    }

    static JournalException damaged(Path file) {
        return new JournalException(Kind.DAMAGED, file, "the journal is truncated or damaged.");
    }

    static JournalException of(Path file, SQLException e) {
        if (e instanceof SQLiteException sqlite && sqlite.getResultCode() == SQLiteErrorCode.SQLITE_IOERR_SHORT_READ) {
            return damaged(file);
        }
        SQLiteErrorCode code = SQLiteErrorCode.getErrorCode(e.getErrorCode() & 0xff);
        if ((code == SQLiteErrorCode.SQLITE_BUSY || code == SQLiteErrorCode.SQLITE_IOERR) && lacksLocks(file)) {
            return new JournalException(
                    Kind.STORAGE,
                    file,
                    "this disk can't lock files, and a journal needs that. Keep the run's folder on another disk, or"
                            + " mount this one with locks.");
        }
        JournalException failure = switch (code) {
            case SQLITE_BUSY, SQLITE_LOCKED ->
                new JournalException(Kind.UNUSABLE, file, "another Winnow process has this run open.");
            case SQLITE_NOTADB -> new JournalException(Kind.UNUSABLE, file, "this isn't a Winnow journal.");
            case SQLITE_CORRUPT, SQLITE_ERROR -> damaged(file);
            case SQLITE_FULL -> new JournalException(Kind.STORAGE, file, "the disk is full.");
            case SQLITE_READONLY, SQLITE_CANTOPEN, SQLITE_PERM ->
                new JournalException(Kind.STORAGE, file, "it can't be opened for writing.");
            default ->
                new JournalException(
                        Kind.STORAGE, file, "the disk failed, or a quota is used up: " + e.getMessage() + ".");
        };
        failure.initCause(e);
        return failure;
    }

    public Kind kind() {
        return kind;
    }

    /** SQLite reports a disk without locks as busy or as failing, so a file that nobody else has is tried. */
    private static boolean lacksLocks(Path file) {
        Path probe = file.resolveSibling(file.getFileName() + "." + UUID.randomUUID());
        try (FileChannel channel = FileChannel.open(
                probe, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE)) {
            try {
                return channel.tryLock() == null;
            } catch (IOException refused) {
                return true;
            }
        } catch (IOException unwritable) {
            return false;
        }
    }
}
