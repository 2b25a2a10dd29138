package dev.winnow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Calibrations and comparisons on the real clock. */
@Tag("system")
class MeasuringSystemIT {
    private static final String SLEEPER = """
            import json, os, sys, time
            slowness = float(os.environ.get("SLOWNESS", 1))
            for line in sys.stdin:
                seeds = json.loads(line).get("seeds")
                time.sleep(slowness * (0.005 * len(seeds) if seeds else 0.060))
                print(json.dumps({"outputs": seeds} if seeds else {"ok": True}), flush=True)
            """;

    private final Desk desk;
    private final Processes processes;

    MeasuringSystemIT(@TempDir Path folder) {
        desk = new Desk(folder);
        processes = new Processes(folder);
        desk.write("sleeper.py", SLEEPER);
        desk.study("model: {process: [python3, sleeper.py]}\n" + Desk.THREE_SYSTEMS);
    }

    @AfterEach
    void close() {
        processes.close();
    }

    private static void assertFinds(JsonNode costs, double slowness) {
        assertThat(costs.get("loadSeconds").asDouble()).isCloseTo(slowness * 0.060, withinPercentage(20));
        assertThat(costs.get("sampleSeconds").asDouble()).isCloseTo(slowness * 0.005, withinPercentage(20));
        assertThat(costs.get("switchCost").asDouble()).isCloseTo(12, withinPercentage(20));
    }

    /** Runs a command on study.yaml, with two one-slot workers. The second has a SLOWNESS of 3. */
    private JsonNode onTwoWorkers(Object... command) throws Exception {
        String address = "127.0.0.1:" + Processes.freePort();
        Reply.of("secret", desk.folder().resolve("key"));
        for (int slowness : new int[] {1, 3}) {
            List<String> worker = new ArrayList<>(List.of("env", "SLOWNESS=" + slowness));
            worker.addAll(Processes.winnowCommand(
                    "worker",
                    "--join",
                    address,
                    "--secret=key",
                    "--slots=1",
                    "--cache=cache" + slowness,
                    "--advertise=w" + slowness));
            processes.start(worker);
        }
        Stream<Object> cluster = Stream.of("study.yaml", "--json", "--listen", address, "--secret=key", "--wait-for=2");
        Reply reply = processes
                .winnow(Stream.concat(Stream.of(command), cluster).toArray())
                .finish();
        assertThat(reply.status()).as(reply.err()).isZero();
        assertThat(reply.err().lines().filter(line -> line.contains("joined"))).hasSize(2);
        return reply.json();
    }

    @Test
    void calibrateFindsWhatAProcessSleepsEmbedded() {
        JsonNode json = Reply.of("calibrate", desk.folder().resolve("study.yaml"), "--json")
                .json();

        assertFinds(json, 1);
        assertThat(json.at("/cold/loadSeconds").asDouble())
                .isGreaterThan(json.at("/warm/loadSeconds").asDouble());
    }

    @Test
    void calibrateShowsAWorkerThatIsThreeTimesSlower() throws Exception {
        JsonNode json = onTwoWorkers("calibrate", "--slots=0");

        assertFinds(json.at("/workers/0"), 1);
        assertFinds(json.at("/workers/1"), 3);
        assertThat(json.at("/workers/1/slowness").asDouble()).isCloseTo(3, withinPercentage(20));
        assertThat(json.at("/workers/1/files/bytes").asInt()).isEqualTo(SLEEPER.length());
        assertThat(json.get("recommendation").toString()).contains("Worker w3/").doesNotContain("Worker w1/");
    }

    @Test
    void calibrateCountsAClassThatTheFirstReplicationLoadsAsPartOfAColdSwitch() throws IOException {
        String model = desk.jar(
                "class Tables { static final long BUILT = build(); static long build() {"
                        + " java.util.concurrent.locks.LockSupport.parkNanos(30_000_000); return 0; } }"
                        + " Thread.sleep(1); return Tables.BUILT + noise;",
                "reload: cold");

        JsonNode json = Reply.of("calibrate", desk.study(model + Desk.THREE_SYSTEMS), "--json")
                .json();

        assertThat(json.at("/cold/settlingSeconds").asDouble()).isGreaterThan(0.029);
        assertThat(json.get("loadSeconds").asDouble())
                .isGreaterThan(json.at("/cold/settlingSeconds").asDouble());
        assertThat(json.at("/warm/loadSeconds").asDouble())
                .isLessThan(json.get("loadSeconds").asDouble() / 10);
    }

    @Test
    void oneSerialSlotAndTwoWorkersDecideAlikeAndAccountForAllTheirTime() throws Exception {
        String work = "double sum = 0; for (int i = 0; i < 200_000; i++) sum += r.stream(1).nextDouble();"
                + " return mean + noise + sum * 1e-9;";
        desk.study(desk.jar(work, "reload: cold") + Desk.THREE_SYSTEMS.replace("0.4", "0.08"));

        List<JsonNode> runs = onTwoWorkers("compare", "--procedures=kn", "--slots=2")
                .get("runs")
                .valueStream()
                .toList();

        assertThat(runs.stream().map(run -> run.at("/execution/workers").asInt()))
                .containsExactly(1, 2, 2);
        assertThat(runs.stream()
                        .map(run -> List.of(run.get("selected"), run.get("procedure")))
                        .distinct())
                .hasSize(1);
        assertThat(runs)
                .allSatisfy(CompareTest::assertTheTimesAddUp)
                .noneMatch(run -> run.at("/execution/emulated").asBoolean());
        assertThat(runs.get(2).at("/execution/loads").asInt())
                .isLessThan(runs.get(0).at("/execution/loads").asInt() / 5);
    }
}
