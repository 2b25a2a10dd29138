package dev.winnow.cli.options;

import dev.winnow.cli.console.Console;
import dev.winnow.coordinator.run.Ending;
import dev.winnow.run.RunOptions;
import dev.winnow.selection.problem.Limits;
import dev.winnow.study.input.BadInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Where and how the replications run. None of this changes the answer. */
public final class ExecutionOptions {
    @CommandLine.Mixin
    private ScheduleOption schedule;

    @CommandLine.Mixin
    private SlotsOption slots;

    @CommandLine.Mixin
    private ClusterOptions cluster;

    @CommandLine.Option(
            names = "--max-replications",
            paramLabel = "N",
            description = "Stop when this many have been run in all, in place of the study's limit.")
    private @Nullable Long maxReplications;

    @CommandLine.Option(
            names = "--max-time",
            paramLabel = "TIME",
            description = "Stop after running for this long in all, in place of the study's limit.")
    private @Nullable String maxTime;

    public RunOptions options(Limits ofStudy, CompletableFuture<Ending> cutOff) {
        if (maxReplications != null && maxReplications < 1) {
            throw new BadInputException("--max-replications must be above 0, but is " + maxReplications + ".");
        }
        Limits limits = new Limits(
                maxReplications == null ? ofStudy.replications() : maxReplications,
                maxTime == null ? ofStudy.time() : Flags.time("--max-time", maxTime));
        return new RunOptions(schedule.kind(), limits, cluster.waitFor(), cutOff);
    }

    /** The options that reach the same workers again. */
    public List<String> forResume() {
        List<String> words = new ArrayList<>(cluster.again());
        words.addAll(slots.again());
        words.addAll(schedule.again());
        return words;
    }

    public WatchedEngine open(Console console) throws IOException {
        return cluster.open(console, slots.count());
    }
}
