package dev.winnow.study.input;

import java.io.IOException;
import java.nio.file.Path;

/**
 * Somewhere in a user's file.
 *
 * @param line from 1; zero for the file as a whole
 */
public record Place(String file, long line) {
    public static Place of(Path file) {
        return new Place(file.toString(), 0);
    }

    public Place at(long line) {
        return new Place(file, line);
    }

    public BadInputException error(String cause) {
        return new BadInputException(this + ": " + cause);
    }

    public BadInputException unreadable(IOException why) {
        return error("can't read it: " + Causes.of(why) + ".");
    }

    @Override
    public String toString() {
        return line == 0 ? file : file + ":" + line;
    }
}
