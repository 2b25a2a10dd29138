package dev.winnow.bench;

import dev.winnow.coordinator.ModelFiles;
import dev.winnow.coordinator.run.Event;
import dev.winnow.coordinator.run.Outcome;
import dev.winnow.coordinator.schedule.ScheduleKind;
import dev.winnow.protocol.Folders;
import dev.winnow.run.Engine;
import dev.winnow.run.FolderRecord;
import dev.winnow.run.RunFolder;
import dev.winnow.run.RunOptions;
import dev.winnow.run.RunService;
import dev.winnow.selection.problem.Limits;
import dev.winnow.study.StudySpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** A folder that lasts for one measurement. */
final class Scratch implements AutoCloseable {
    private final Path folder;

    Scratch() throws IOException {
        // Not the system's temporary folder, which may be in memory.
        folder = Files.createTempDirectory(Path.of("bench/target"), "scratch").toAbsolutePath();
    }

    Path resolve(String name) {
        return folder.resolve(name);
    }

    /** Runs a study with its journal here. */
    Outcome record(Engine engine, StudySpec study, int waitFor) throws IOException {
        return record(engine, study, waitFor, event -> {});
    }

    Outcome record(Engine engine, StudySpec study, int waitFor, Consumer<Event> listener) throws IOException {
        ModelFiles files = new ModelFiles(study.folder(), study.files());
        try (FolderRecord run = FolderRecord.begin(study, files, RunFolder.under(folder, "run"))) {
            RunOptions options =
                    new RunOptions(ScheduleKind.LOOKAHEAD, Limits.NONE, waitFor, new CompletableFuture<>());
            return new RunService(engine).run(run, options, listener).outcome();
        }
    }

    @Override
    public void close() {
        Folders.delete(folder);
    }
}
