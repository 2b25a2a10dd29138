package dev.winnow.selection.problem;

/** The data show that the study can't be run as it is written. */
public final class RefusalException extends RuntimeException {
    private final String setting;

    /** The setting is the key in the study that is at fault. */
    public RefusalException(String setting, String message) {
        super(message);
        this.setting = setting;
    }

    public String setting() {
        return setting;
    }
}
