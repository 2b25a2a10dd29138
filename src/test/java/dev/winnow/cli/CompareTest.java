package dev.winnow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.winnow.tools.compare.ComparisonReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareTest {
    private static final String SLOW =
            "model: {builtin: normal, delay: {load: 4ms, sample: 2ms}}\n" + Desk.THREE_SYSTEMS;

    private final Desk desk;
    private final Path out;

    CompareTest(@TempDir Path folder) {
        desk = new Desk(folder);
        out = desk.fresh();
    }

    /** The run must be long beside the few milliseconds that a slot takes to hear of its start and end. */
    static void assertTheTimesAddUp(JsonNode run) {
        JsonNode execution = run.get("execution");
        assertThat(Stream.of("sampleSeconds", "loadSeconds", "idleSeconds")
                        .mapToDouble(part -> execution.get(part).asDouble())
                        .sum())
                .as("%s", execution)
                .isCloseTo(
                        execution.get("slots").asInt()
                                * execution.get("wallSeconds").asDouble(),
                        withinPercentage(5));
    }

    private Reply compare(String study, Object... options) {
        return Reply.of(
                Stream.concat(Stream.of("compare", desk.study(study), "--json", "--out", out), Stream.of(options))
                        .toArray());
    }

    @Test
    @Tag("system")
    void aProcedureDecidesAlikeOnEveryScheduleEvenWithAMeasuredSwitchCost() throws IOException {
        JsonNode json = compare(SLOW, "--procedures", "mst", "--slots", "1,3").json();

        List<JsonNode> runs = json.get("runs").valueStream().toList();
        assertThat(runs.stream().map(run -> run.get("folder").asText()))
                .containsExactly("mst-serial-1", "mst-eager-1", "mst-eager-3", "mst-lookahead-1", "mst-lookahead-3");
        assertThat(runs.stream().map(run -> run.at("/execution/slots").asInt())).containsExactly(1, 1, 3, 1, 3);
        assertThat(runs.stream()
                        .map(run -> List.of(run.get("selected"), run.get("procedure")))
                        .distinct())
                .hasSize(1);
        assertThat(runs.get(4).get("speedUp").asDouble())
                .isEqualTo(ComparisonReport.wall(runs.get(0)) / ComparisonReport.wall(runs.get(4)));
        assertThat(json.at("/skipped/0").asText()).startsWith("serial on more than one slot");
        assertThat(Html.in(out).charts("timeline")).hasSize(5);
    }

    @Test
    void byDefaultTheClassicsRunSeriallyBesideRaceAndKnInParallelAndNamesStayText() throws IOException {
        Reply reply = compare(Desk.NORMAL.replace("high", "'=1+1'"), "--slots", 2);

        assertThat(reply.json().get("runs").findValuesAsText("folder"))
                .containsExactly(
                        "race-serial-1",
                        "rinott-serial-1",
                        "kn-serial-1",
                        "mss-serial-1",
                        "mst-serial-1",
                        "race-eager-2",
                        "race-lookahead-2",
                        "kn-eager-2",
                        "kn-lookahead-2");
        assertThat(Files.readAllLines(out.resolve("comparison.csv")).get(2)).startsWith("rinott,serial,1,'=1+1,");
        assertThat(out.resolve("kn-serial-1/systems.csv")).content().contains(",'=1+1,");
        assertThat(Reply.of("export", out.resolve("kn-serial-1")).out()).contains("\n'=1+1,0,");
        Html first = Html.in(out);
        Files.delete(out.resolve("report.html"));
        Reply.of("report", out);
        assertThat(Html.in(out)).isEqualTo(first);
    }

    @Test
    void anyQuestionIsComparedByWhatItChose() {
        Reply reply = compare(Desk.NORMAL + "question: {top: 2}", "--slots", 1);

        assertThat(reply.json().get("runs").findValuesAsText("folder"))
                .containsExactly("race-serial-1", "race-eager-1", "race-lookahead-1");
        assertThat(reply.json().at("/runs/2/speedUp").isNumber()).isTrue();
        assertThat(new ComparisonReport(reply.json()).verdict()).endsWith("All selected 'high', 'middle'.");
    }

    @Test
    void aProcedureThatCannotTakeTheStudyIsSkippedWithItsReason() {
        Reply reply = compare(Desk.NORMAL, "--procedures", "bechhofer,css,kn", "--schedules", "lookahead");

        assertThat(reply.status()).isZero();
        assertThat(reply.json().get("runs")).hasSize(1);
        assertThat(reply.json().at("/runs/0/speedUp").isNull()).isTrue();
        assertThat(reply.json().at("/skipped/0").asText()).contains("bechhofer needs 'sigma'");
        assertThat(reply.json().at("/skipped/1").asText()).startsWith("css: ").contains("control");
    }

    @Test
    void aMisspeltProcedureIsBadInput() {
        Reply reply = compare(Desk.NORMAL, "--procedures", "kn,rinot");

        assertThat(reply.status()).isEqualTo(2);
        assertThat(reply.err()).contains("--procedures: there is no procedure 'rinot'. Did you mean 'rinott'?");
    }
}
