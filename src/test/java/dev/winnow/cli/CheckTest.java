package dev.winnow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckTest {
    private final Desk desk;

    CheckTest(@TempDir Path folder) {
        desk = new Desk(folder);
    }

    private Reply check(String replication) throws IOException {
        return Reply.of("check", desk.study(desk.jar(replication, "") + Desk.THREE_SYSTEMS), "--json");
    }

    private static void assertFails(Reply reply, String trial, String diagnosis) {
        assertThat(reply.status()).as(reply.err()).isEqualTo(1);
        assertThat(reply.json().get("checks"))
                .filteredOn(check -> check.get("status").asText().equals("failed"))
                .singleElement()
                .satisfies(check -> {
                    assertThat(check.get("name").asText()).isEqualTo(trial);
                    assertThat(check.get("diagnosis").asText()).contains(diagnosis);
                });
    }

    @Test
    void aSoundModelPassesEveryTrial() throws IOException {
        Reply reply = check("return mean + noise;");

        assertThat(reply.status()).isZero();
        assertThat(reply.json().findValuesAsText("status")).hasSize(5).containsOnly("passed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            return mean + Math.random();                             | repeat | ignores its seed
            return mean + new java.util.Random(7).nextGaussian();    | seed   | ignores its seed
            return mean + new java.util.Random(r.index()).nextInt(); | seed   | ignores its seed
            return noise + loads++;                                  | order  | carries state between replications
            return noise + loads;                                    | reload | from one load to the next
            """)
    void aFaultIsNamed(String replication, String trial, String diagnosis) throws IOException {
        assertFails(check(replication), trial, diagnosis);
    }

    @Test
    void slotsThatShareAFileAreCaught() throws IOException {
        Reply reply = check("""
                Path shared = Files.writeString(system.folder().resolve("work.tmp"), "" + (mean + noise));
                Thread.sleep(5);
                return Double.parseDouble(Files.readString(shared));
                """);

        assertFails(reply, "slots", "shares state between slots");
    }
}
