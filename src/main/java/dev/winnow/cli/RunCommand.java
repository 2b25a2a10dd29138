package dev.winnow.cli;

import dev.winnow.coordinator.ModelFiles;
import dev.winnow.engine.Engine;
import dev.winnow.engine.Sitting;
import dev.winnow.recorded.RecordedRun;
import dev.winnow.report.RunFolder;
import dev.winnow.study.Study;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code winnow run}. */
@Command(
        name = "run",
        description = "Runs a study and selects the best system.",
        footer = "%nExample:%n  winnow run examples/inventory.yaml")
final class RunCommand implements Callable<Integer> {
    private final Console console;
    private final Shutdown shutdown;

    @CommandLine.Mixin
    private StudyOptions source;

    @CommandLine.Mixin
    private ExecutionOptions execution;

    @CommandLine.Option(names = "--out", paramLabel = "DIR", description = "By default, a new folder under runs/.")
    private @Nullable Path out;

    @CommandLine.Option(names = "--json", description = "Print result.json in place of the summary.")
    private boolean json;

    RunCommand(Console console, Shutdown shutdown) {
        this.console = console;
        this.shutdown = shutdown;
    }

    @Override
    public Integer call() throws IOException {
        Study study = source.read();
        Sitting sitting = execution.sitting(study.limits(), shutdown.heed());
        ModelFiles files = new ModelFiles(study.folder(), study.files());
        try (Engine engine = execution.open(console)) {
            RunFolder folder = out == null ? RunFolder.under(Path.of("runs"), study.name()) : RunFolder.at(out);
            try (RecordedRun run = RecordedRun.begin(study, files, folder)) {
                return new Conduct(console, execution, json).toItsEnd(run, engine, sitting);
            }
        }
    }
}
