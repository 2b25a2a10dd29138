package dev.winnow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.coordinator.journal.Journal;
import dev.winnow.run.RunFolder;
import dev.winnow.run.StoredStudy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** When systems share their seeds, and how a run keeps those that it began with. */
class SharedSeedsTest {
    private static final String SEPARATE = Desk.NORMAL + "common-random-numbers: false\n";
    private static final Path KEPT = Path.of("test/resources/journals/2");

    private final Desk desk;
    private final Path first;

    SharedSeedsTest(@TempDir Path folder) {
        desk = new Desk(folder);
        first = desk.fresh();
    }

    private static boolean sharesSeeds(Path run) {
        RunFolder folder = new RunFolder(run);
        try (Journal journal = Journal.openToRead(folder.journal())) {
            return new StoredStudy(folder, journal.header())
                    .readWithoutModel()
                    .seeding()
                    .common();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            seed: 1                      | auto | true
            procedure: kn                | race | true
            seed: 1                      | kn   | false
            prior: log.csv               | race | false
            common-random-numbers: false | race | false
            common-random-numbers: true  | kn   | true
            """)
    void theDefaultFollowsTheProcedureThatRuns(String key, String procedure, boolean isShared) {
        desk.write("log.csv", "system,output\nlow,0\n");
        desk.run(Desk.NORMAL + key, "--procedure", procedure, "--max-replications=5");

        assertThat(sharesSeeds(first)).isEqualTo(isShared);
    }

    @Test
    void reuseTakesTheEarlierRunsSeedsAndSaysSo() {
        Reply earlier = desk.run(SEPARATE);
        Path second = desk.fresh();
        Reply reply = desk.run(Desk.NORMAL, "--reuse", first);

        assertThat(reply.err()).contains("takes 'common-random-numbers: false'", "Reusing");
        assertThat(reply.answer()).isEqualTo(earlier.answer());
        assertThat(sharesSeeds(second)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"kn, true", "rinott, false"})
    void reuseSharesSeedsOnlyWhereTheProofAllows(String procedure, boolean isShared) {
        desk.run(Desk.NORMAL, "--max-replications=20");
        Path second = desk.fresh();
        Reply reply = desk.run(Desk.NORMAL, "--procedure", procedure, "--reuse", first);

        assertThat(sharesSeeds(second)).isEqualTo(isShared);
        assertThat(reply.json().at("/execution/reused").asInt() > 0).isEqualTo(isShared);
    }

    @Test
    void aRunOfWhichNothingCanBeReusedChangesNoDefault() {
        desk.run(SEPARATE, "--max-replications=20");
        Path second = desk.fresh();
        Reply reply = desk.run(Desk.NORMAL.replace("normal", "lognormal, parameters: {skewness: 1}"), "--reuse", first);

        assertThat(reply.err()).contains("it ran another model");
        assertThat(sharesSeeds(second)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"top", "prior"})
    void aRunOfAnEarlierVersionContinuesAsItWouldResume(String study) throws IOException {
        Path resumed = desk.folder().resolve("resumed");
        for (Path copy : List.of(first, resumed)) {
            Files.copy(
                    KEPT.resolve(study + "/stopped/journal.db"),
                    Files.createDirectory(copy).resolve("journal.db"));
        }

        Reply reply = Reply.of("run", KEPT.resolve(study + "/study.yaml"), "--json", "--continue", "--out", first);

        assertThat(reply.answer())
                .isEqualTo(Reply.of("resume", resumed, "--json").answer());
        assertThat(sharesSeeds(first)).isFalse();
    }

    @Test
    void aSortedTableGivesATrueAnswerThatSurvivesAStop() {
        Random random = new Random(1);
        BiFunction<String, DoubleSupplier, String> rows = (system, draw) -> DoubleStream.generate(draw)
                .limit(200)
                .sorted()
                .mapToObj(output -> system + "," + output + "\n")
                .collect(Collectors.joining());
        desk.write(
                "log.csv",
                "system,output\n" + rows.apply("new", () -> random.nextGaussian(0.5, 1.5))
                        + rows.apply("old", random::nextGaussian));
        String study = """
                model: {builtin: normal}
                systems: [{name: new, mean: 0.5, sd: 1.5}, {name: old, mean: 0}, {name: untried, mean: -1}]
                goal: maximize
                delta: 0.25
                prior: log.csv
                """;

        assertThat(desk.run(study, "--max-replications=2").status()).isEqualTo(3);
        Reply continued = Reply.of("run", desk.study(study), "--json", "--continue", "--out", first);

        assertThat(continued.names("chosen")).containsExactly("new");
        assertThat(continued.answer()).isEqualTo(desk.run(study).answer());
    }
}
