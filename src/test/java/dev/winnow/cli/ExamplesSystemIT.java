package dev.winnow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples that need more than Winnow, run as their files say. */
@Tag("system")
class ExamplesSystemIT {
    private static final Path EXAMPLES = Path.of("../examples").toAbsolutePath().normalize();

    @Test
    void thePythonExampleOrdersTheBestQuantity(@TempDir Path folder) {
        Reply reply = Reply.of("run", EXAMPLES.resolve("python/newsvendor.yaml"), "--json", "--out", folder);

        assertThat(reply.decision().get(0).at("/parameters/order").asInt()).isEqualTo(110);
    }

    @Test
    void theSearchWritesTheLogThatTheCleanUpStartsFrom(@TempDir Path folder) throws Exception {
        try (Processes processes = new Processes(folder)) {
            Reply search = processes
                    .start(List.of("python3", "-B", EXAMPLES + "/python/search.py"))
                    .finish();
            assertThat(EXAMPLES.resolve("python/search-log.csv")).hasContent(search.out());
        }

        Reply reply =
                Reply.of("run", EXAMPLES.resolve("python/clean-up.yaml"), "--json", "--out", folder.resolve("out"));

        assertThat(reply.decision().get(0).at("/parameters/order").asInt()).isEqualTo(110);
    }

    @Test
    void theJavaExampleBuildsAndOrdersTheBestQuantity(@TempDir Path folder) throws Exception {
        try (Processes processes = new Processes(folder)) {
            Reply build = processes
                    .start(List.of(EXAMPLES.resolve("java/build").toString()))
                    .finish();
            assertThat(build.status()).as(build.err()).isZero();

            Reply reply = processes
                    .winnow("run", EXAMPLES.resolve("java/newsvendor.yaml"), "--json")
                    .finish();

            assertThat(reply.decision().get(0).at("/parameters/order").asInt()).isEqualTo(110);
        }
    }
}
