package dev.winnow.cli.options;

import dev.winnow.run.RunFolder;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Where the results go. */
public final class OutOption {
    @CommandLine.Option(names = "--out", paramLabel = "DIR", description = "By default, a new folder under runs/.")
    private @Nullable Path out;

    public Optional<RunFolder> named() {
        return Optional.ofNullable(out).map(RunFolder::new);
    }

    public RunFolder claim(String name) {
        return out == null ? RunFolder.under(Path.of("runs"), name) : RunFolder.at(out);
    }
}
