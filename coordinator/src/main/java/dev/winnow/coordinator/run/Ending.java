package dev.winnow.coordinator.run;

import dev.winnow.protocol.Failure;

/** Why a run ended. */
public sealed interface Ending {
    /** The procedure finished. */
    record Selected(int system) implements Ending {}

    /** The data show that the study can't be run with this setting. */
    record Refused(String setting, String why) implements Ending {}

    /** A replication that the procedure needs kept failing. */
    record Failed(int system, int replication, Failure failure) implements Ending {}
}
