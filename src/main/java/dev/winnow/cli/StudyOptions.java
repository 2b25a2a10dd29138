package dev.winnow.cli;

import dev.winnow.study.Overrides;
import dev.winnow.study.Study;
import dev.winnow.study.StudyReader;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A study, and what the command line changes in it. */
final class StudyOptions {
    @CommandLine.Parameters(paramLabel = "STUDY", description = "The study file, in YAML or JSON.")
    private Path file;

    @CommandLine.Option(names = "--procedure", paramLabel = "NAME", description = "In place of the study's.")
    private @Nullable String procedure;

    @CommandLine.Option(names = "--seed", paramLabel = "N", description = "In place of the study's.")
    private @Nullable Long seed;

    Study read() {
        return StudyReader.read(file, Overrides.of(Optional.ofNullable(procedure), Optional.ofNullable(seed)));
    }
}
