package dev.winnow.cli.options;

import java.util.List;
import picocli.CommandLine;

/** How many slots the coordinator's own process has. */
public final class SlotsOption {
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    @CommandLine.Option(
            names = "--slots",
            paramLabel = "N",
            description = "Slots on this machine: one for each core by default, 0 for none.")
    private int count = CORES;

    public int count() {
        return Flags.slots(count, 0);
    }

    /** The options that say the same. */
    List<String> again() {
        return count == CORES ? List.of() : List.of("--slots", String.valueOf(count));
    }
}
