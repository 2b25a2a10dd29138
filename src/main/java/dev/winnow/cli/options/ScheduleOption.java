package dev.winnow.cli.options;

import dev.winnow.coordinator.schedule.ScheduleKind;
import java.util.List;
import picocli.CommandLine;

/** Which slot runs what, and when. */
public final class ScheduleOption {
    @CommandLine.Option(
            names = "--schedule",
            paramLabel = "NAME",
            description = "serial, eager or lookahead (the default).")
    private ScheduleKind kind = ScheduleKind.LOOKAHEAD;

    public ScheduleKind kind() {
        return kind;
    }

    /** The options that say the same. */
    List<String> again() {
        return kind == ScheduleKind.LOOKAHEAD ? List.of() : List.of("--schedule", kind.toString());
    }
}
