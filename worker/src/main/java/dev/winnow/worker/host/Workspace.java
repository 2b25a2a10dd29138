package dev.winnow.worker.host;

import dev.winnow.protocol.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The folder of one replication of a command. It has the model's files, laid out as in the study's folder. */
final class Workspace implements AutoCloseable {
    /** A copy is safe from a command that writes to it. A larger file is linked, to save the time. */
    private static final long MOST_COPIED_BYTES = 1 << 20;

    private final Path scratch;
    private final Path root;
    private final Path study;

    /** The files are relative to the study's folder, and may lie above it. */
    Workspace(Path studyFolder, List<String> files) throws IOException {
        study = studyFolder.toAbsolutePath().normalize();
        root = Folders.holding(study, files);
        scratch = Files.createTempDirectory("winnow-");
        try {
            Files.createDirectories(folder());
            for (String file : files) {
                bring(study.resolve(file).normalize());
            }
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    /** What stands for the study's folder. */
    Path folder() {
        return counterpart(study);
    }

    @Override
    public void close() {
        Folders.delete(scratch);
    }

    private void bring(Path named) throws IOException {
        for (Path file : Folders.files(named)) {
            Path copy = counterpart(file);
            Files.createDirectories(copy.getParent());
            if (Files.exists(copy)) {
                continue;
            }
            // Linux won't run a fresh copy while another slot's new process still has it open.
            if (Files.size(file) > MOST_COPIED_BYTES || Files.isExecutable(file)) {
                Files.createSymbolicLink(copy, file);
            } else {
                Files.copy(file, copy);
            }
        }
    }

    private Path counterpart(Path path) {
        return scratch.resolve(root.relativize(path));
    }
}
