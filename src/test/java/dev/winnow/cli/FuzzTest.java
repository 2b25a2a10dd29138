package dev.winnow.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.selection.problem.Goal;
import dev.winnow.study.Overrides;
import dev.winnow.study.StudyReader;
import dev.winnow.study.input.BadInputException;
import dev.winnow.study.observations.Grouping;
import dev.winnow.study.observations.Metric;
import dev.winnow.tools.screen.Screening;
import dev.winnow.tools.screen.ScreeningReport;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import org.apache.commons.lang3.function.FailableConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sound files are damaged at random. Each must then be read, or refused with its name and no stack trace. */
class FuzzTest {
    private static final int TRIES = Integer.getInteger("fuzz.tries", 400);
    private static final List<String> PIECES = List.of(
            "",
            ",",
            ";",
            "\t",
            "\n",
            "\r",
            "\"",
            "'",
            " ",
            "\0",
            "ÿ",
            "-",
            ".",
            "0",
            "1e999",
            "1e-999",
            "1e308",
            "99999999999999999999",
            "NaN",
            "1,234",
            "system",
            "{",
            "}",
            "[",
            "]",
            ": ",
            "- ",
            "&a ",
            "*a",
            "!!int ",
            "!x ",
            "~",
            "? ",
            "<<: ",
            "|",
            "#",
            "%",
            "\\",
            "---\n",
            "<",
            "&",
            "true");

    private final Path folder;
    private final Random random = new Random(1);

    FuzzTest(@TempDir Path folder) {
        this.folder = folder;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "system,output\na,1.5\na,2\nb,3\nb,4.5\n",
                "rep;a;b\n1;1,5;2\n2;3;4,5\n",
                "system,n,mean,sd\na,5,1,2\nb,6,2,1\n",
                "system,rep 1,rep 2\na,1,2\nb,3,4\n",
                "P,Statistic Name,Rep 1,Rep 2\nx,Time,1,2\n",
                "Scenario\tReplication\tW\t\n1\t1\t2\n1\t2\t3\n1\t\t2.5\t1\n2\t1\t4\n2\t2\t5\n",
                "[run number],x,[step],w\n1,1,0,1\n1,1,1,2\n2,1,1,3\n"
            })
    void aTableOfOutputs(String table) throws IOException {
        fuzz("t.csv", file -> Files.writeString(file, damage(table), ISO_8859_1), FuzzTest::screen);
    }

    @Test
    void aWorkbook() throws IOException {
        Path sound = Workbooks.write(folder.resolve("sound.xlsx"), "system,output~a,1~a,2~b,3~b,5");
        fuzz(
                "t.xlsx",
                file -> {
                    Files.copy(sound, file, StandardCopyOption.REPLACE_EXISTING);
                    if (random.nextInt(4) == 0) {
                        Files.writeString(file, damage(Files.readString(file, ISO_8859_1)), ISO_8859_1);
                        return;
                    }
                    try (FileSystem zip = FileSystems.newFileSystem(file)) {
                        Path part = zip.getPath(
                                "xl", pick(List.of("worksheets/sheet1.xml", "sharedStrings.xml", "workbook.xml")));
                        Files.writeString(part, damage(Files.readString(part)));
                    }
                },
                FuzzTest::screen);
    }

    @Test
    void aTableOfSystems() throws IOException {
        Path study =
                new Desk(folder).study("{model: {builtin: normal}, systems: {csv: t.csv}, goal: minimize, delta: 1}");
        fuzz(
                "t.csv",
                file -> Files.writeString(file, damage("name,mean,sd\na,1,2\nb,1.5,\n"), ISO_8859_1),
                file -> StudyReader.read(study, Overrides.NONE));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                Desk.NORMAL + "limits: {time: 2h, replications: 9}\nprocedure: {name: mst, first-stage: 5}\nseed: 3\n",
                "model: {command: [sim, {seed}, '{x}'], output: {pattern: '(.)'}, seed-bits: 31, timeout: 1s}\n"
                        + "systems: {grid: {x: {from: 1, to: 3}, y: [a, b]}}\ngoal: minimize\ndelta: 1\n"
            })
    void aStudy(String study) throws IOException {
        fuzz(
                "s.yaml",
                file -> Files.writeString(file, damage(study), ISO_8859_1),
                file -> StudyReader.read(file, Overrides.NONE));
    }

    private static void screen(Path file) {
        Screening screening = Screening.of(
                List.of(file),
                new Metric(Optional.empty(), "--metric"),
                new Grouping(List.of(), "--by"),
                Goal.MINIMIZE,
                0.95,
                note -> {});
        assertThat(new ScreeningReport(screening).json().get("retained")).isNotEmpty();
    }

    private void fuzz(String name, FailableConsumer<Path, IOException> writer, Consumer<Path> reader)
            throws IOException {
        Path file = folder.resolve(name);
        int refused = 0;
        for (int trial = 0; trial < TRIES; trial++) {
            writer.accept(file);
            try {
                reader.accept(file);
            } catch (BadInputException e) {
                assertThat(e.getMessage()).startsWith(folder.toString()).doesNotContain("Exception", "java.");
                refused++;
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError(Files.readString(file, ISO_8859_1), e);
            }
        }
        assertThat(refused).isStrictlyBetween(0, TRIES);
    }

    private String damage(String sound) {
        StringBuilder text = new StringBuilder(sound);
        for (int change = random.nextInt(3); change >= 0; change--) {
            int at = random.nextInt(text.length());
            text.replace(at, at + random.nextInt(4), pick(PIECES));
        }
        return text.toString();
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
