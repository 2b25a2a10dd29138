package dev.winnow.cli;

import dev.winnow.cli.console.Status;
import dev.winnow.report.page.RunPage;
import dev.winnow.run.Recordings;
import dev.winnow.run.RunFolder;
import dev.winnow.study.text.Json;
import dev.winnow.tools.compare.ComparisonPage;
import dev.winnow.tools.compare.ComparisonReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code winnow report}. */
@Command(
        name = "report",
        description = "Writes the report.html of a run or a comparison anew. It needs no model.",
        footer = "%nExample:%n  winnow report runs/inventory-1")
final class ReportCommand extends Subcommand {

    @CommandLine.Parameters(paramLabel = "DIR", description = "The folder of the run or comparison.")
    private Path path;

    @Override
    public Integer call() throws IOException {
        RunFolder folder = new RunFolder(path);
        if (Files.exists(folder.comparison())) {
            ComparisonPage.write(new ComparisonReport(Json.read(folder.comparison())), folder);
        } else {
            folder.writeReport(RunPage.html(Recordings.in(folder, console()::say)));
        }
        console().print(folder.report() + "\n");
        return Status.DONE;
    }
}
