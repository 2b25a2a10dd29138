package dev.winnow;

/**
 * A run ended because it couldn't go on. For a model's failure, the message names the system, the seed and the cause.
 */
public final class SelectionException extends RuntimeException {
    SelectionException(String message) {
        super(message);
    }
}
