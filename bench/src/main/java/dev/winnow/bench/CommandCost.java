package dev.winnow.bench;

import dev.winnow.coordinator.journal.Journal;
import dev.winnow.run.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** What a replication of a command costs beyond starting the program. */
final class CommandCost {
    private static final int REPLICATIONS = 5000;
    private static final int ROUNDS = 5;

    private CommandCost() {}

    /** The medians of alternating rounds. Winnow's time is the whole run's on one slot, without the JVM's start. */
    static List<Finding> measure() throws IOException, InterruptedException {
        DescriptiveStatistics loop = new DescriptiveStatistics();
        DescriptiveStatistics winnow = new DescriptiveStatistics();
        try (Scratch scratch = new Scratch()) {
            Path study = Files.writeString(scratch.resolve("study.yaml"), """
                    model: {command: [/bin/echo, '{x}', '{seed}']}
                    systems: {grid: {x: [1, 2]}}
                    goal: maximize
                    delta: 1
                    common-random-numbers: false
                    limits: {replications: %d}
                    """.formatted(REPLICATIONS));
            for (int round = 0; round < ROUNDS; round++) {
                String script = "for ((i = 0; i < " + REPLICATIONS + "; i++)); do /bin/echo 1 $i; done >/dev/null";
                loop.addValue(Latency.seconds(List.of("bash", "-c", script), 0));
                Path out = scratch.resolve("run-" + round);
                Latency.seconds(List.of("./winnow", "run", study.toString(), "--slots=1", "--out", out.toString()), 3);
                try (Journal journal = Journal.openToRead(new RunFolder(out).journal())) {
                    winnow.addValue(journal.history().execution().orElseThrow().wallNanos() / 1e9);
                }
            }
        }
        double each = winnow.getPercentile(50) / REPLICATIONS;
        double bare = loop.getPercentile(50) / REPLICATIONS;
        return List.of(Finding.atMost("a replication of echo over a turn of a shell's loop", each / bare, 2.5)
                .from(RealClock.times(each, bare)));
    }
}
