package dev.winnow.study.input;

/** A user's mistake. The message names the place and the cause. */
public final class BadInputException extends RuntimeException {
    public BadInputException(String message) {
        super(message);
    }
}
