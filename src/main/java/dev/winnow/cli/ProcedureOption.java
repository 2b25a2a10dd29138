package dev.winnow.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** One procedure in place of the study's. */
final class ProcedureOption {
    @CommandLine.Option(names = "--procedure", paramLabel = "NAME", description = "In place of the study's.")
    private @Nullable String name;

    Optional<String> name() {
        return Optional.ofNullable(name);
    }
}
