package dev.winnow.worker.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.protocol.Daemons;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a process's output line by line, in bounded memory. */
final class Lines {
    /** A longer line is cut to this. */
    static final int MOST_CHARACTERS = 4 << 20;

    private static final Logger LOG = LoggerFactory.getLogger(Lines.class);

    private Lines() {}

    /** Starts a thread that reads to the end. */
    static Thread drain(InputStream stream, Consumer<String> onLine, Runnable onEnd) {
        Thread thread = new Daemons("winnow-pipe").newThread(() -> {
            try {
                read(stream, onLine);
            } catch (IOException e) {
                LOG.debug("The process's output broke off", e);
            } finally {
                onEnd.run();
            }
        });
        thread.start();
        return thread;
    }

    /** On this thread. It closes the stream. */
    static void read(InputStream stream, Consumer<String> onLine) throws IOException {
        try (Reader reader = new InputStreamReader(stream, UTF_8)) {
            split(reader, onLine);
        }
    }

    private static void split(Reader reader, Consumer<String> onLine) throws IOException {
        char[] buffer = new char[8192];
        StringBuilder line = new StringBuilder();
        for (int length = reader.read(buffer); length >= 0; length = reader.read(buffer)) {
            for (int at = 0; at < length; at++) {
                boolean full = line.length() == MOST_CHARACTERS;
                if (buffer[at] == '\n') {
                    if (!full) {
                        onLine.accept(line.toString());
                    }
                    line.setLength(0);
                } else if (!full && line.append(buffer[at]).length() == MOST_CHARACTERS) {
                    onLine.accept(line.toString());
                }
            }
        }
        if (!line.isEmpty() && line.length() < MOST_CHARACTERS) {
            onLine.accept(line.toString());
        }
    }
}
