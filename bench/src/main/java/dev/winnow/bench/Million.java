package dev.winnow.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.winnow.protocol.Span;
import dev.winnow.protocol.SystemSpec;
import dev.winnow.study.StudySpec;
import dev.winnow.study.text.Figures;
import dev.winnow.study.text.Json;
import dev.winnow.worker.Sampler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.ArrayUtils;

/**
 * The largest flow line from the command line, in a 1.5 GB heap, killed once and resumed. Its time is all that a user
 * would wait: both start-ups, the replay of the journal, and writing the results.
 */
final class Million {
    private static final Path STUDY = Path.of("examples/flow-line-large.yaml");

    /** The journal has a third to a half of the run by then. */
    private static final long KILL_AT_BYTES = 35_000_000;

    /**
     * The bare loop runs this many before the study and again after it, and its time is scaled to the study's count.
     */
    private static final int BARE_REPLICATIONS = 2_000_000;

    private Million() {}

    static List<Finding> measure() throws IOException, InterruptedException {
        try (Scratch scratch = new Scratch()) {
            Path out = scratch.resolve("run");
            double bareBefore = bareSeconds();
            long start = System.nanoTime();
            Process first = start("run", STUDY.toString(), "--out", out.toString());
            while (first.isAlive() && out.resolve("journal.db").toFile().length() < KILL_AT_BYTES) {
                Thread.sleep(200);
            }
            int killed = first.destroyForcibly().waitFor();
            int resumed = start("resume", out.toString()).waitFor();
            double seconds = (System.nanoTime() - start) / 1e9;
            JsonNode result = Json.read(out.resolve("result.json"));
            long executed = result.at("/execution/replications").asLong();
            double bare = (bareBefore + bareSeconds()) / (2.0 * BARE_REPLICATIONS) * executed;
            return List.of(
                    new Finding(
                            "statuses of the run and its resume",
                            killed + ", " + resumed,
                            "137, 0",
                            killed == 137 && resumed == 0),
                    new Finding(
                            "selected",
                            result.at("/selected/name").asText(),
                            "a good system",
                            FlowLine.isGood(result.at("/selected/parameters")::path)),
                    Finding.atMost("replications executed", (double) executed, 1.2e7)
                            .from(Figures.count(
                                            result.at("/procedure/replications").asLong()) + " consumed, journal of "
                                    + Files.size(out.resolve("journal.db")) / 1_000_000 + " MB"),
                    Finding.atMost("time over the bare loop's", seconds / bare, 1.10)
                            .from(RealClock.times(seconds, bare)));
        }
    }

    private static Process start(String... arguments) throws IOException {
        return WorkerProcesses.winnow("-Xmx1500m", ArrayUtils.add(arguments, "--slots=2"))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    /** One system, loaded once on each thread. Every system's replications are the same amount of work. */
    private static double bareSeconds() {
        int piece = 1000;
        StudySpec study = Design.flowLine(FlowLine.SMALL).study("champion", 1);
        SystemSpec system = new SystemSpec("best", Map.of("r1", 42, "r2", 43, "r3", 43, "b2", 74, "b3", 54));
        return EngineOverhead.bareSeconds(BARE_REPLICATIONS / piece, () -> {
            Sampler sampler = new Sampler(study.model(), study.seeding(), study.folder());
            return index -> sampler.visit(new Span(0, (int) index * piece, piece), system, () -> false)
                    .batch()
                    .columns()[0][0];
        });
    }
}
