package dev.winnow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.protocol.Folders;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReuseTest {
    private static final String CLOSE = Desk.THREE_SYSTEMS.replace("0.5}", "0.9}");
    private static final String STUDY = "model: {builtin: normal}\n" + CLOSE;

    private static final String INDEPENDENT = STUDY + "common-random-numbers: false\n";

    private final Desk desk;
    private final Path earlier;

    ReuseTest(@TempDir Path folder) {
        desk = new Desk(folder);
        earlier = desk.fresh();
    }

    private static long count(Reply reply, String field) {
        return reply.json().at("/execution/" + field).asLong();
    }

    private static Set<String> rows(Path run) {
        return Reply.of("export", run).out().lines().skip(1).collect(Collectors.toSet());
    }

    @ParameterizedTest
    @ValueSource(strings = {"race", "kn", "nsgs"})
    void aTighterRunWithAnotherSystemEqualsAFreshOneAndRepeatsNothing(String procedure) {
        Reply loose = desk.run(INDEPENDENT);
        String tighter = INDEPENDENT
                        .replace("systems:", "systems:\n  - {name: new, mean: 0.7}")
                        .replace("0.4", "0.15") + "procedure: " + procedure;
        Path folder = desk.fresh();
        Reply reusing = desk.run(tighter, "--reuse", earlier);
        Reply fresh = desk.run(tighter);

        assertThat(reusing.decision()).isEqualTo(fresh.decision());
        assertThat(reusing.json().get("intervals")).isEqualTo(fresh.json().get("intervals"));
        assertThat(count(reusing, "reused")).isEqualTo(count(loose, "replications"));
        assertThat(rows(folder)).containsAll(rows(earlier)).hasSize((int)
                (count(reusing, "reused") + count(reusing, "replications")));
    }

    @Test
    void aRunThatReusesNeedsTheEarlierFolderOnlyAtItsStart() {
        desk.run(STUDY);
        Path folder = desk.fresh();
        Reply stopped = desk.run(STUDY, "--reuse", earlier, "--delta", 0.05, "--max-replications", 5);
        Folders.delete(earlier);
        Reply resumed = Reply.of("resume", folder, "--json", "--max-replications", 1_000_000);

        assertThat(count(stopped, "replications")).isEqualTo(5);
        assertThat(count(resumed, "reused")).isEqualTo(count(stopped, "reused")).isPositive();
        assertThat(resumed.decision())
                .isEqualTo(desk.run(STUDY, "--delta", 0.05).decision());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            goal:           | seed: 2~goal:                      | its seed was 1, and this run's is 2
            goal:           | common-random-numbers: false~goal: | 'common-random-numbers' has changed
            normal          | normal, seed-bits: 31              | 'seed-bits' has changed
            builtin: normal | builtin: lognormal, parameters: {skewness: 1} | it ran another model
            normal          | normal, parameters: {sd: 1.1}      | 'low' and 2 other systems, whose parameters differ
            """)
    void nothingIsTakenFromOtherSeedsOrAnotherModel(String before, String after, String why) {
        desk.run(STUDY);
        Reply reply = desk.run(STUDY.replace(before, after.replace('~', '\n')), "--reuse", earlier);

        assertThat(reply.status()).isZero();
        assertThat(count(reply, "reused")).isZero();
        assertThat(reply.err()).contains("Nothing is reused", why);
    }

    @Test
    void nothingIsTakenOfASystemWhoseParametersDifferOrThatPriorRowsCover() {
        desk.run(INDEPENDENT);
        desk.write("log.csv", "system,output\nhigh,1\nhigh,2\n");
        String changed = STUDY.replace("mean: 0}", "mean: 0.1}") + "prior: log.csv\n";
        Reply reply = desk.run(changed, "--reuse", earlier);

        assertThat(reply.err()).contains("Nothing is reused of 'low', whose parameters differ");
        assertThat(count(reply, "reused"))
                .isEqualTo(rows(earlier).stream()
                                .filter(row -> !row.startsWith("low,"))
                                .count()
                        - 2);
        assertThat(reply.decision()).isEqualTo(desk.run(changed).decision());
    }

    @Test
    void aModelIsTheSameOnlyWhileItsFilesAre() {
        desk.write("sim.sh", "echo $2.$(($1 % 90 + 10))\n");
        String study = "model: {command: [sh, sim.sh, '{seed}', '{x}']}\nsystems: [{x: 1},"
                + " {x: 9}]\ngoal: minimize\ndelta: 1\nprocedure: {first-stage: 4}\n";
        desk.run(study);
        Reply same = desk.run(study, "--reuse", earlier);
        desk.write("sim.sh", "echo $2.$(($1 % 80 + 10))\n");
        Reply changed = desk.run(study, "--reuse", earlier);

        assertThat(same.json().at("/selected/name").asText()).isEqualTo("x=1");
        assertThat(count(same, "replications")).isZero();
        assertThat(count(changed, "reused")).isZero();
        assertThat(changed.err()).contains("the model's files differ: sim.sh");
    }

    @Test
    void anEarlierOutputOutsideANewRangeFailsAsInAFreshRun() {
        desk.run(STUDY);
        Reply reply = desk.run(STUDY + "outputs: {y: {range: [-9, 1]}}\n", "--reuse", earlier);

        assertThat(reply.status()).isEqualTo(1);
        assertThat(reply.err()).contains("outside its 'range'");
    }

    @Test
    void aFailureSaysThatResumeWontReadAMendedStudy() {
        Reply reply = desk.run("model: {command: ['false']}\n" + CLOSE, "--seed", 7);

        assertThat(reply.err())
                .contains(
                        "winnow run " + desk.folder().resolve("study.yaml") + " --seed 7 --reuse " + earlier,
                        "doesn't read the study file again");
    }

    @Test
    void aFolderWithoutARunIsRefusedBeforeTheNewRunHasOne() {
        Reply reply = desk.run(STUDY, "--reuse", desk.folder());

        assertThat(reply.status()).isEqualTo(2);
        assertThat(reply.err()).contains("there is no journal");
        assertThat(earlier).doesNotExist();
    }
}
