package dev.winnow.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens text as editors and spreadsheets save it: UTF-8 or UTF-16, with or without a mark, or Windows-1252. */
public final class TextFiles {
    private static final int BYTE_ORDER_MARK = 0xfeff;

    private TextFiles() {}

    /** The file must be a regular one, since it is read twice. */
    public static Reader open(Path file) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new IOException(Files.isDirectory(file) ? "it is a folder" : "it isn't a regular file");
        }
        Charset charset = charset(file);
        BufferedReader reader = new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset));
        reader.mark(1);
        if (reader.read() != BYTE_ORDER_MARK) {
            reader.reset();
        }
        return reader;
    }

    private static Charset charset(Path file) throws IOException {
        byte[] head;
        try (InputStream in = Files.newInputStream(file)) {
            head = in.readNBytes(2);
        }
        if (head.length == 2 && (head[1] == 0 || (head[0] == (byte) 0xff && head[1] == (byte) 0xfe))) {
            return StandardCharsets.UTF_16LE;
        }
        if (head.length == 2 && (head[0] == 0 || (head[0] == (byte) 0xfe && head[1] == (byte) 0xff))) {
            return StandardCharsets.UTF_16BE;
        }
        try (Reader strict = Files.newBufferedReader(file)) {
            strict.transferTo(Writer.nullWriter());
            return UTF_8;
        } catch (CharacterCodingException notUtf8) {
            return Charset.forName("windows-1252");
        }
    }
}
