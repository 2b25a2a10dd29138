package dev.winnow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Input at and past the stated limits, in a heap of 256 MB. */
@Tag("system")
class LimitsSystemIT {
    private static final String REST = "systems: [{name: a}, {name: b}]\ngoal: minimize\ndelta: 1\n";

    private final Desk desk;
    private final Processes processes;

    LimitsSystemIT(@TempDir Path folder) {
        desk = new Desk(folder);
        processes = new Processes(folder);
    }

    @AfterEach
    void close() {
        processes.close();
    }

    private Reply winnow(Object... arguments) throws Exception {
        List<String> command = new ArrayList<>(Processes.winnowCommand(arguments));
        // The full compiler pays on input of this size.
        command.addAll(command.indexOf("-jar"), List.of("-Xmx256m", "-XX:TieredStopAtLevel=4"));
        return processes.start(command).finish();
    }

    private Reply screen(Path table) throws Exception {
        return winnow("screen", table, "--goal=minimize", "--json");
    }

    private static void assertRefused(Reply reply, int status, String cause) {
        assertThat(reply.err())
                .contains(cause)
                .doesNotContain("\tat ", "memory")
                .hasSizeLessThan(5000);
        assertThat(reply.status()).isEqualTo(status);
    }

    private static void repeat(Path file, String head, String text, int times) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(head);
            for (int time = 0; time < times; time++) {
                out.write(text);
            }
        }
    }

    @Test
    void aStudyThatIsTooLargeOrDeepOrFullOfAliases() throws Exception {
        String aliases = IntStream.range(0, 20)
                .mapToObj(level -> "k%d: &a%d [%s]\n".formatted(level + 1, level + 1, ("*a" + level + ",").repeat(9)))
                .collect(Collectors.joining("", "k: &a0 [1]\n", ""));

        assertRefused(winnow("run", desk.study("#".repeat(5 << 20))), 2, "larger than 4 MB");
        assertRefused(winnow("run", desk.study("[".repeat(1 << 20))), 2, "nested more than 32 deep");
        assertRefused(winnow("run", desk.study(aliases)), 2, "more than 500,000 values");
        assertRefused(winnow("run", desk.study("k: [" + "1,".repeat(1_900_000) + "]")), 2, "more than 500,000 values");
        assertRefused(winnow("run", desk.study("k: [" + "1,".repeat(499_000) + "]")), 2, "unknown key 'k'");
    }

    @Test
    void aTableThatIsTooLargeOrHasTooLongARow() throws Exception {
        Path table = desk.folder().resolve("t.csv");
        try (RandomAccessFile sparse = new RandomAccessFile(table.toFile(), "rw")) {
            sparse.setLength(2L << 30);
        }
        assertRefused(screen(table), 2, "larger than 1 GB");

        repeat(table, "system,output\na,1\n\"", "x".repeat(1 << 20), 300);
        assertRefused(screen(table), 2, "t.csv:3: a row is larger than 1 MB");

        repeat(table, "system,output\na,1\n", "€".repeat(1 << 18) + ",", 400);
        assertRefused(screen(table), 2, "t.csv:3: a row is larger than 1 MB");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            worksheets/sheet1.xml | <row></row>       | 20000000 | larger than 200 MB
            worksheets/sheet1.xml | <c><v>1</v></c>   | 2000000  | more than 16 MB of text
            sharedStrings.xml     | <si><t>x</t></si> | 2000000  | more than 16 MB of text
            worksheets/sheet1.xml | <c r="ZZZZZZ1"/>  | 1        | it is damaged
            """)
    void aWorkbookThatUnpacksToTooMuch(String part, String text, int times, String cause) throws Exception {
        Path book = Workbooks.write(desk.folder().resolve("t.xlsx"), "system,output~a,1~a,2");
        try (FileSystem zip = FileSystems.newFileSystem(book)) {
            repeat(zip.getPath("xl", part), "<worksheet><sheetData><row r=\"1\">", text, times);
        }

        assertRefused(screen(book), 2, cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"process", "command"})
    void aModelThatWritesALineOfAGigabyte(String kind) throws Exception {
        desk.write("model.sh", "head -c 1000000000 /dev/zero | tr '\\0' 1");

        assertRefused(
                winnow("run", desk.study("model: {" + kind + ": [sh, model.sh]}\n" + REST), "--slots=1"),
                1,
                "a line of more than 4 MB");
    }

    @Test
    void tenMillionRowsAreReadThoughTheirTextIsLargerThanTheHeap() throws Exception {
        Path table = desk.folder().resolve("t.csv");
        String rows = "the first alternative of the two,1.5\nthe other alternative of the two,2.5\n";
        repeat(table, "system,output\n", rows, 5_000_000);

        assertThat(screen(table).json().findValuesAsText("n")).containsExactly("5000000", "5000000");
    }
}
