package dev.winnow.input;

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

    @Override
    public String toString() {
        return line == 0 ? file : file + ":" + line;
    }
}
