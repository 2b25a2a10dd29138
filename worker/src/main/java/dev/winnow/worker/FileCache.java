package dev.winnow.worker;

import dev.winnow.protocol.Manifest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.regex.Pattern;

/** The files that coordinators have sent, each under its SHA-256, so that none is sent twice. Workers may share it. */
record FileCache(Path root) {

    private static final Pattern HASH = Pattern.compile("[0-9a-f]{64}");

    boolean has(Manifest.Entry file) throws IOException {
        Path cached = pathOf(file);
        return Files.isRegularFile(cached) && Manifest.sha256(cached).equals(file.sha256());
    }

    /** An empty folder, for a run's downloads and its copy of the study's folder. */
    Path newScratch() throws IOException {
        return Files.createTempDirectory(Files.createDirectories(root.resolve("runs")), "run-");
    }

    /** Moves a download in, if it is what the manifest says. */
    void store(Manifest.Entry file, Path download) throws IOException {
        if (!Manifest.sha256(download).equals(file.sha256())) {
            throw new IOException(file.path() + " has changed since the run began");
        }
        Files.createDirectories(root.resolve("files"));
        Files.move(download, pathOf(file), StandardCopyOption.ATOMIC_MOVE);
    }

    /** Lays the files out as on the coordinator, and returns the study's folder. They are copies: models may write. */
    Path layOut(Manifest manifest, Path target) throws IOException {
        for (Manifest.Entry file : manifest.entries()) {
            Path copy = within(target, file.path());
            Files.createDirectories(copy.getParent());
            Files.copy(pathOf(file), copy);
            if (file.executable() && !copy.toFile().setExecutable(true)) {
                throw new IOException("can't make " + copy + " executable");
            }
        }
        return Files.createDirectories(within(target, manifest.studyFolder()));
    }

    private Path pathOf(Manifest.Entry file) throws IOException {
        if (!HASH.matcher(file.sha256()).matches()) {
            throw new IOException("'" + file.sha256() + "' isn't a SHA-256");
        }
        return root.resolve("files").resolve(file.sha256());
    }

    private static Path within(Path folder, String path) throws IOException {
        Path base = folder.toAbsolutePath().normalize();
        Path resolved = base.resolve(path).normalize();
        if (!resolved.startsWith(base)) {
            throw new IOException("'" + path + "' lies outside the worker's cache");
        }
        return resolved;
    }
}
