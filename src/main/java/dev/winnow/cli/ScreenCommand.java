package dev.winnow.cli;

import dev.winnow.cli.console.Status;
import dev.winnow.cli.options.JsonOption;
import dev.winnow.selection.problem.Goal;
import dev.winnow.study.input.BadInputException;
import dev.winnow.study.observations.Grouping;
import dev.winnow.study.observations.Metric;
import dev.winnow.tools.screen.Screening;
import dev.winnow.tools.screen.ScreeningReport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code winnow screen}. */
@Command(
        name = "screen",
        description = "Says which systems may be the best, from tables of their output. It needs no model.",
        footer = "%nExample:%n  winnow screen examples/python/search-log.csv --goal maximize")
final class ScreenCommand extends Subcommand {

    @CommandLine.Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "CSV or .xlsx, long or wide, or the output of Arena, JaamSim, Mesa or NetLogo.")
    private List<Path> files;

    @CommandLine.Option(names = "--goal", required = true, paramLabel = "GOAL", description = "minimize or maximize.")
    private Goal goal;

    @CommandLine.Option(names = "--confidence", paramLabel = "P", description = "0.95 by default.")
    private double confidence = 0.95;

    @CommandLine.Option(
            names = "--metric",
            paramLabel = "NAME",
            description = "The statistic to compare, if there are several.")
    private @Nullable String metric;

    @CommandLine.Option(
            names = "--by",
            paramLabel = "COLUMNS",
            split = ",",
            splitSynopsisLabel = ",",
            description = "The columns that together make a system, as in desks,rule.")
    private List<String> by = new ArrayList<>();

    @CommandLine.Mixin
    private JsonOption json;

    @Override
    public Integer call() {
        if (!(confidence > 0 && confidence < 1)) {
            throw new BadInputException("--confidence must be above 0 and below 1, but is " + confidence + ".");
        }
        Metric statistic = new Metric(Optional.ofNullable(metric), "--metric");
        ScreeningReport report = new ScreeningReport(
                Screening.of(files, statistic, new Grouping(by, "--by"), goal, confidence, console()::say));
        json.print(console(), report::json, report::text);
        return Status.DONE;
    }
}
