package dev.winnow.cli;

import dev.winnow.engine.Engine;
import dev.winnow.report.Endings;
import dev.winnow.report.Result;
import dev.winnow.report.ResultJson;
import dev.winnow.report.RunFolder;
import dev.winnow.report.Summary;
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

    @CommandLine.Mixin
    private StudyOptions source;

    @CommandLine.Mixin
    private ExecutionOptions execution;

    @CommandLine.Option(names = "--out", paramLabel = "DIR", description = "By default, a new folder under runs/.")
    private @Nullable Path out;

    @CommandLine.Option(names = "--json", description = "Print result.json in place of the summary.")
    private boolean json;

    RunCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        Study study = source.read();
        try (Engine engine = execution.open(console)) {
            RunFolder folder = out == null ? RunFolder.under(Path.of("runs"), study.name()) : RunFolder.at(out);
            Commentary commentary = new Commentary(console, study.systems().size());
            Result result = new Result(study, engine.run(study, execution.schedule(), execution.waitFor(), commentary));
            // Printed first, so that a folder that can't be written to doesn't lose the answer.
            print(result);
            folder.write(result);
            console.say("\nThe results are in " + folder.path() + ".");
            return Status.of(result.outcome().ending());
        }
    }

    private void print(Result result) {
        if (result.selected().isEmpty()) {
            console.say(Endings.explain(
                    result.outcome().ending(), result.study(), result.study().seeding()));
        }
        if (json) {
            console.print(ResultJson.of(result));
        } else if (result.selected().isPresent()) {
            console.print(Summary.of(result));
        }
    }
}
