package dev.winnow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** All that a user reads after a run. {@code -Dtranscripts=rewrite} brings the transcripts up to date. */
class TranscriptTest {
    private static final Path TRANSCRIPTS = Path.of("test/resources/transcripts");

    /** No built-in model has two outputs, or fails. */
    private static final String SHOP = """
            system.getDouble("cost", 0);
            if (mean >= system.getDouble("breaks-from", 1000) && r.index() >= system.getInt("breaks-at", 0)) {
                throw new IllegalStateException("no room");
            }
            r.output("wait", mean + noise);
            r.output("served", mean / 10 + r.stream(1).nextGaussian() / 20);
            return 0;
            """;

    private static Path jar;

    @BeforeAll
    static void buildTheModel(@TempDir Path folder) throws IOException {
        new Desk(folder).jar(SHOP, "");
        jar = folder.resolve("model.jar");
    }

    static List<String> transcripts() throws IOException {
        try (Stream<Path> files = Files.list(TRANSCRIPTS)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".txt"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("transcripts")
    void aRunSaysWhatItsTranscriptSays(String name, @TempDir Path folder) throws IOException {
        Path file = TRANSCRIPTS.resolve(name);
        String kept = Files.readString(file);
        Files.copy(jar, folder.resolve("model.jar"));

        String now = new Transcript(new Desk(folder.toRealPath())).repeat(kept);

        if ("rewrite".equals(System.getProperty("transcripts"))) {
            Files.writeString(file, now);
        } else {
            assertThat(now.lines().toList())
                    .withFailMessage(() -> difference(name, kept, now))
                    .isEqualTo(kept.lines().toList());
        }
    }

    private static String difference(String name, String kept, String now) {
        List<String> before = (kept + "(the end)").lines().toList();
        List<String> after = (now + "(the end)").lines().toList();
        int line = 0;
        while (before.get(line).equals(after.get(line))) {
            line++;
        }
        return name + ":" + (line + 1) + " has changed.\n  was: " + before.get(line) + "\n  now: " + after.get(line)
                + "\nIf that is meant, run this test with -Dtranscripts=rewrite, and read the diff.";
    }
}
