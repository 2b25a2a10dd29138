package dev.winnow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScreenTest {
    private static final String CLEAN =
            "system,output\ncafé,1.125\ncafé,1.5\ncafé,1.25\nb,1.5\nb,1.75\nb,1.25\nc,9\nc,9.5\nc,9\n";

    @TempDir
    Path folder;

    private JsonNode screen(byte[] table, String goal) throws IOException {
        Reply reply = Reply.of("screen", Files.write(folder.resolve("t.csv"), table), "--goal", goal, "--json");
        assertThat(reply.status()).as(reply.err()).isZero();
        return reply.json();
    }

    @Test
    void itKeepsThoseThatMayBeBest() throws IOException {
        JsonNode low = screen(CLEAN.getBytes(UTF_8), "minimize");

        assertThat(low.get("retained")).hasToString("[\"café\",\"b\"]");
        assertThat(low.at("/systems/1")).hasToString("{\"name\":\"b\",\"n\":3,\"mean\":1.5,\"sd\":0.25}");
        assertThat(screen(CLEAN.getBytes(UTF_8), "maximize").get("retained")).hasToString("[\"c\"]");
    }

    static Stream<byte[]> variants() {
        return Stream.of(
                ("\ufeff" + CLEAN).getBytes(UTF_8),
                CLEAN.getBytes(StandardCharsets.UTF_16),
                CLEAN.replace(',', '\t').getBytes(StandardCharsets.UTF_16LE),
                CLEAN.replace("\n", "\r\n").getBytes(Charset.forName("windows-1252")),
                CLEAN.replace('\n', '\r').getBytes(UTF_8),
                CLEAN.replace("é", "e\u0301").getBytes(UTF_8),
                CLEAN.replace(',', ';').replace('.', ',').getBytes(UTF_8),
                ("Results, May\n\n"
                                + CLEAN.replace("system,output", " System , OUTPUT ")
                                        .replace("\n", ",\n,,\n"))
                        .getBytes(UTF_8));
    }

    @ParameterizedTest
    @MethodSource("variants")
    void aTableAsPeopleSaveItGivesTheCleanOnesResult(byte[] variant) throws IOException {
        assertThat(screen(variant, "minimize")).isEqualTo(screen(CLEAN.getBytes(UTF_8), "minimize"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,250.5", "1.250,5", "1 250,5", "1\u00a0250.5"})
    void aMarkForThousandsIsReadWhenTheDecimalMarkSettlesIt(String number) throws IOException {
        byte[] table = ("system;output\na;1249\na;1252\na;" + number).getBytes(UTF_8);

        assertThat(screen(table, "minimize").at("/systems/0/mean").asDouble()).isEqualTo(1250.5);
    }

    @ParameterizedTest
    @CsvSource({"windows-1251, Склад", "GBK, 仓库方案", "ISO-8859-1, cafÃ©ë"})
    void anotherCodePageIsRefusedByRow(String charset, String name) throws IOException {
        Path table = Files.write(folder.resolve("t.csv"), ("system,output\n" + name + ",1").getBytes(charset));

        assertThat(Reply.of("screen", table, "--goal=minimize").err()).contains("t.csv:2: ", "Save it as UTF-8");
    }

    @Test
    void aSystemWithOneObservationIsRefusedByRow() throws IOException {
        Reply reply =
                Reply.of("screen", Files.writeString(folder.resolve("t.csv"), CLEAN + "d,3\n"), "--goal", "minimize");

        assertThat(reply.status()).isEqualTo(2);
        assertThat(reply.err()).contains("t.csv:11: 'd' has one observation");
    }
}
