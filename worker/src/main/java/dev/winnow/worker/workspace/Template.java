package dev.winnow.worker.workspace;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.protocol.Encodings;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** One of a simulator's input files, with placeholders. All its other bytes are written again as they were. */
public record Template(String text, Charset charset) {
    /** Each slot holds it in memory, and writes it for every replication. */
    public static final long MOST_BYTES = 16L << 20;

    /** Latin-1 serves for any encoding of single bytes, since it gives each of them back. */
    public static Template read(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        Charset likely = Encodings.utf16(bytes).orElse(UTF_8);
        return Encodings.decode(bytes, likely)
                .map(text -> new Template(text, likely))
                .orElseGet(() ->
                        new Template(new String(bytes, StandardCharsets.ISO_8859_1), StandardCharsets.ISO_8859_1));
    }

    /** The names between braces, of which only the known ones are placeholders. */
    public List<String> names() {
        return Placeholders.in(text);
    }

    /** Whether its encoding has every character of the value. */
    public boolean canHold(String value) {
        return charset.newEncoder().canEncode(value);
    }

    public byte[] fill(Map<String, String> values) {
        return Placeholders.fillFile(text, values).getBytes(charset);
    }
}
