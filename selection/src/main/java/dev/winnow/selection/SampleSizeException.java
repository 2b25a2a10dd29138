package dev.winnow.selection;

/** The study certainly needs more replications of a system than can be numbered. */
public final class SampleSizeException extends RuntimeException {
    SampleSizeException(String message) {
        super(message);
    }
}
