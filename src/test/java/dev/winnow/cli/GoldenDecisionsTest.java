package dev.winnow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.winnow.selection.Revisions;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Two builds of one revision must decide alike, since either may resume the other's run. {@code -Dgolden=create} writes
 * the files that are missing, and never changes one.
 */
class GoldenDecisionsTest {

    private static final Path GOLDEN = Path.of("test/resources/golden");
    private static final int MOST_ROWS = 1000;

    /** A gap shows a changed bound even where no count does, but its last digits depend on the order of a sum. */
    private static final MathContext DIGITS = new MathContext(7);

    private final Desk desk;

    GoldenDecisionsTest(@TempDir Path folder) {
        desk = new Desk(folder);
    }

    static List<String> races() throws IOException {
        return studies("races");
    }

    static List<String> searches() throws IOException {
        return studies("searches");
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("races")
    void aRaceDecidesAsItsRevisionAlwaysHas(String name) throws IOException {
        JsonNode result = run("races", name);

        assertUnchanged("race", Revisions.CURRENT.race(), name, decision(result));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("searches")
    void aSearchTriesWhatItsRevisionAlwaysHas(String name) throws IOException {
        JsonNode result = run("searches", name);
        String trials = table("search.csv", "name", "round", "replications", "status");

        assertUnchanged(
                "search", Revisions.CURRENT.search(), name, trials + "\nfinalists\n" + table("systems.csv", "name"));
        // The clean-up is a race of those finalists, so it changes with either revision.
        assertUnchanged(
                "race",
                Revisions.CURRENT.race(),
                "after-search-" + Revisions.CURRENT.search() + "-" + name,
                decision(result));
    }

    private static List<String> studies(String kind) throws IOException {
        try (Stream<Path> files = Files.list(GOLDEN.resolve(kind))) {
            return files.map(file -> file.getFileName().toString().replace(".yaml", ""))
                    .sorted()
                    .toList();
        }
    }

    private JsonNode run(String kind, String name) throws IOException {
        return desk.run(Files.readString(GOLDEN.resolve(kind).resolve(name + ".yaml")))
                .answer();
    }

    private String decision(JsonNode result) throws IOException {
        String chosen = result.get("chosen")
                .valueStream()
                .map(system -> system.get("name").asText())
                .collect(joining("; "));
        return ("status: " + result.get("status").asText()
                        + "\nchosen: " + chosen
                        + "\ngap: " + rounded(result.at("/guarantee/gap"))
                        + "\nreplications: " + result.at("/procedure/replications")
                        + "\n\n" + table("systems.csv", "name", "replications", "status"))
                .replace(": \n", ":\n");
    }

    private static String rounded(JsonNode gap) {
        if (gap.isContainerNode()) {
            return gap.valueStream().map(GoldenDecisionsTest::rounded).collect(joining("; "));
        }
        return gap.isNumber() ? BigDecimal.valueOf(gap.asDouble()).round(DIGITS).toPlainString() : "none";
    }

    /** Some columns of one of the run's tables, or their checksum if they are long. No cell may have a comma. */
    private String table(String file, String... columns) throws IOException {
        List<String> lines = Files.readAllLines(desk.folder().resolve("out-1").resolve(file));
        List<String> header = List.of(lines.get(0).split(","));
        assertThat(header).contains(columns);
        List<String> rows = new ArrayList<>();
        for (String line : lines) {
            String[] cells = line.split(",", -1);
            rows.add(Stream.of(columns)
                    .map(column -> cells[header.indexOf(column)])
                    .collect(joining(",")));
        }
        String text = String.join("\n", rows) + "\n";
        if (rows.size() <= MOST_ROWS) {
            return text;
        }
        CRC32 checksum = new CRC32();
        checksum.update(text.getBytes(UTF_8));
        return rows.get(0) + "\n" + (rows.size() - 1) + " rows, with CRC-32 " + Long.toHexString(checksum.getValue())
                + "\n";
    }

    private static void assertUnchanged(String algorithm, int revision, String name, String now) throws IOException {
        Path file = GOLDEN.resolve(algorithm + "-" + revision).resolve(name + ".txt");
        if (Files.notExists(file) && "create".equals(System.getProperty("golden"))) {
            Files.createDirectories(file.getParent());
            Files.writeString(file, now);
        }
        assertThat(file)
                .withFailMessage(
                        "%s is missing. For a new revision or study, run this test with -Dgolden=create.", file)
                .exists();
        assertThat(now)
                .as(
                        "The decisions of the %s have changed from %s. If that is meant, raise the %s's revision, and"
                                + " run this test with -Dgolden=create. Never edit a golden file",
                        algorithm, file, algorithm)
                .isEqualToNormalizingNewlines(Files.readString(file));
    }
}
