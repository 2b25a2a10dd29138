package dev.winnow.worker;

import dev.winnow.protocol.Folders;
import dev.winnow.protocol.Manifest;
import dev.winnow.protocol.ToCoordinator;
import dev.winnow.protocol.ToWorker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** Fetches the files of one run that the cache lacks, a chunk at a time. */
final class Download {
    private final FileCache cache;
    private final Manifest manifest;
    private final Path scratch;
    private final Path part;
    private final Deque<Manifest.Entry> wanted;
    private long offset;

    Download(FileCache cache, Manifest manifest) throws IOException {
        this.cache = cache;
        this.manifest = manifest;
        scratch = cache.newScratch();
        part = scratch.resolve("download");
        wanted = new ArrayDeque<>(manifest.entries());
    }

    /** What to ask for; empty when all files are here. */
    Optional<ToCoordinator.Fetch> next() throws IOException {
        while (!wanted.isEmpty()) {
            Manifest.Entry file = wanted.element();
            if (offset > 0 || !cache.has(file)) {
                if (offset < file.size()) {
                    return Optional.of(new ToCoordinator.Fetch(file.sha256(), offset));
                }
                append(new byte[0]);
                cache.store(file, part);
            }
            wanted.remove();
            offset = 0;
        }
        return Optional.empty();
    }

    /** Takes a chunk, and says whether it was the one that was asked for. */
    boolean accept(ToWorker.Chunk chunk) throws IOException {
        if (wanted.isEmpty() || !wanted.element().sha256().equals(chunk.sha256()) || chunk.offset() != offset) {
            return false;
        }
        if (chunk.bytes().length == 0) {
            throw new IOException(
                    "the coordinator can no longer read " + wanted.element().path());
        }
        append(chunk.bytes());
        return true;
    }

    /** Makes the worker's copy of the study's folder. */
    Path layOut() throws IOException {
        return cache.layOut(manifest, scratch.resolve("study"));
    }

    /** Removes that copy. The cache keeps the files. */
    void discard() {
        Folders.delete(scratch);
    }

    private void append(byte[] bytes) throws IOException {
        Files.write(part, bytes, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        offset += bytes.length;
    }
}
