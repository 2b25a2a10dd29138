package dev.winnow.cli.console;

import dev.winnow.coordinator.run.Ending;

/** The exit statuses, which scripts rely on. */
public final class Status {
    public static final int DONE = 0;

    /** The model or the machine failed. */
    public static final int FAILED = 1;

    public static final int BAD_INPUT = 2;

    /** Before a selection, by a signal or a limit. */
    static final int STOPPED = 3;

    private Status() {}

    public static int of(Ending ending) {
        if (ending instanceof Ending.Answered) {
            return DONE;
        }
        if (ending instanceof Ending.Stopped) {
            return STOPPED;
        }
        return ending instanceof Ending.Refused ? BAD_INPUT : FAILED;
    }
}
