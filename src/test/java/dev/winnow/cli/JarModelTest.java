package dev.winnow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.protocol.Seeding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JarModelTest {
    private final Desk desk;

    JarModelTest(@TempDir Path folder) {
        desk = new Desk(folder);
    }

    @Test
    void aJarGivesWhatTheSameModelBuiltInDoes() throws IOException {
        assertThat(desk.run(desk.jar("return mean + noise;", "") + Desk.THREE_SYSTEMS, "--slots", 4)
                        .decision())
                .isEqualTo(desk.run(Desk.NORMAL).decision());
    }

    @Test
    void aColdReloadStartsTheClassAnewAndAWarmOneDoesNot() throws IOException {
        String onlyFirstLoad = "if (loads > 1) throw new IllegalStateException(\"warm\"); return mean + noise;";

        assertThat(desk.run(desk.jar(onlyFirstLoad, "reload: cold") + Desk.THREE_SYSTEMS, "--slots", 1)
                        .decision())
                .isEqualTo(desk.run(Desk.NORMAL).decision());
        Reply warm = desk.run(
                desk.jar("return loads;", "") + Desk.THREE_SYSTEMS, "--schedule", "serial", "--procedure", "kn");
        assertThat(warm.json().at("/selected/mean").asDouble()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            return 1 / (loads - loads);      | ArithmeticException: / by zero (Shop.java:13)
            System.exit(4);                  | the model tried to exit with status 4
            return Double.NaN;               | the output was NaN
            return 1 / 0.0;                  | the output was Infinity
            throw new StackOverflowError();  | StackOverflowError
            """)
    void aFailingReplicationIsTriedThreeTimesWithOneSeedAndThenNamed(String fault, String cause) throws IOException {
        String log = "Files.writeString(system.folder().resolve(\"tries\"), r.seed() + \"\\n\","
                + " StandardOpenOption.CREATE, StandardOpenOption.APPEND);";
        String model = desk.jar("if (mean == 1 && r.index() == 6) {" + log + fault + "} return mean + noise;", "");

        Reply reply = desk.run(model + Desk.THREE_SYSTEMS);

        String seed = String.valueOf(new Seeding(1).withCommon(true).of("high").at(6));
        assertThat(reply.status()).isEqualTo(1);
        assertThat(reply.err())
                .contains("System 'high' (mean=1), replication 6 (seed " + seed + ") failed three times: " + cause)
                .doesNotContain("\tat ");
        assertThat(reply.json().get("status").asText()).isEqualTo("failed");
        // Small seeds are tried too, in case the size of the seed is the cause.
        assertThat(Files.readAllLines(desk.folder().resolve("tries")))
                .filteredOn(tried -> Long.parseLong(tried) >= 1 << 15)
                .containsExactly(seed, seed, seed);
    }

    @Test
    void aParameterThatTheModelNeverReadsIsAWarning() throws IOException {
        String model = desk.jar("return mean + system.getDouble(\"spread\", 1) * noise;", "parameters: {spraed: 2}");

        assertThat(desk.run(model + Desk.THREE_SYSTEMS).json().at("/warnings/0").asText())
                .endsWith("study.yaml:1: the model never read the parameter 'spraed'. It did ask for 'spread'.");
    }

    @Test
    void aMissingClassIsBadInput() throws IOException {
        Reply reply = desk.run(desk.jar("return 0;", "").replace("Shop", "Shoe") + Desk.THREE_SYSTEMS);

        assertThat(reply.status()).isEqualTo(2);
        assertThat(reply.err()).contains("study.yaml:1: class 'Shoe' isn't in model.jar.");
    }
}
