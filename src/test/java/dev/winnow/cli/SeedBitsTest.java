package dev.winnow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models that can't take all of a seed. */
class SeedBitsTest {
    private static final String NOISE = "return mean + new java.util.SplittableRandom(%s).nextGaussian();";

    private final Desk desk;

    SeedBitsTest(@TempDir Path folder) {
        desk = new Desk(folder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Math.toIntExact(r.seed())                          | 1 | failed on each of 6 large seeds | 31
            Math.min(r.seed(), 65535)                          | 2 | clamps large seeds              | 16
            (int) r.seed()                                     | 0 | truncates large seeds           | 32
            (int) r.seed() < 0 ? System.nanoTime() : r.seed()  | 0 | ignores large seeds             | 31
            """)
    @Tag("system")
    void runAndCheckNameTheWidthThatMendsTheModel(String seed, int status, String fault, int bits) throws IOException {
        String model = desk.jar(NOISE.formatted(seed), "");
        String remedy = "'seed-bits: " + bits + "'";

        Reply run = desk.run(model + Desk.THREE_SYSTEMS);
        Reply check = Reply.of("check", desk.study(model + Desk.THREE_SYSTEMS), "--json");
        Reply mended = desk.run(model.replace("}", "seed-bits: " + bits + "}") + Desk.THREE_SYSTEMS);

        assertThat(run.status()).isEqualTo(status);
        assertThat(run.err() + run.out()).contains(fault, remedy);
        assertThat(check.status()).isEqualTo(1);
        assertThat(check.err() + check.out()).contains(fault, remedy);
        assertThat(mended.decision().get(0).get("name").asText()).isEqualTo("high");
        assertThat(mended.err() + mended.out()).doesNotContain("seed-bits");
    }

    @Test
    void aSystemThatNeedsMoreSeedsThanThereAreIsRefused() throws IOException {
        String model = desk.jar("if (r.seed() >= 1 << 16) throw new Error(); return noise;", "seed-bits: 16");

        Reply reply = desk.run(
                model + "systems: [{mean: 1}, {mean: 2}]\ngoal: maximize\ndelta: 0.001\ncommon-random-numbers: false");

        assertThat(reply.status()).isEqualTo(2);
        assertThat(reply.err()).contains("needs more replications than the 65,536 seeds that 'seed-bits: 16' allows");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mean + noise + 1e-3 * loads++", "mean + new java.util.Random().nextGaussian()"})
    void aModelThatDoesNotRepeatItselfGetsAWarning(String output) throws IOException {
        String model = desk.jar("return " + output + ";", "");

        assertThat(desk.run(model + Desk.THREE_SYSTEMS).json().at("/warnings/0").asText())
                .contains("two different outputs for the same system and seed");
    }
}
