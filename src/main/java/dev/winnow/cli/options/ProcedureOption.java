package dev.winnow.cli.options;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** One procedure in place of the study's. */
public final class ProcedureOption {
    @CommandLine.Option(names = "--procedure", paramLabel = "NAME", description = "In place of the study's.")
    private @Nullable String name;

    public Optional<String> name() {
        return Optional.ofNullable(name);
    }
}
