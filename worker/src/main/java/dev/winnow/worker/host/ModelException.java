package dev.winnow.worker.host;

import dev.winnow.api.ParameterException;
import java.util.stream.Stream;

/** The model failed. The message is the cause, in words for its user. */
public final class ModelException extends Exception {
    /** How much is known of which replication failed. */
    public enum Blame {
        /** The one after the last output. */
        NEXT,
        /** Any of those that were asked for. */
        ANY
    }

    private final Blame blame;

    ModelException(String cause, Blame blame) {
        super(cause);
        this.blame = blame;
    }

    ModelException(String cause) {
        this(cause, Blame.NEXT);
    }

    /** Describes what a Java model threw, with the line of its own code that threw it. */
    static ModelException thrown(Throwable thrown) {
        if (thrown instanceof ParameterException) {
            return new ModelException(String.valueOf(thrown.getMessage()));
        }
        Throwable cause = thrown.getCause();
        if (cause != null && thrown.getMessage() == null) {
            return thrown(cause);
        }
        String place = Stream.of(thrown.getStackTrace())
                .filter(frame -> JarLoader.NAME.equals(frame.getClassLoaderName()))
                .findFirst()
                .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                .orElse("");
        String kind = thrown.getClass().getSimpleName();
        String message = thrown.getMessage();
        ModelException described = new ModelException(
                (thrown instanceof ExitTrap.Exit ? message : message == null ? kind : kind + ": " + message) + place);
        described.initCause(thrown);
        return described;
    }

    public Blame blame() {
        return blame;
    }
}
