package dev.winnow.coordinator.run;

import dev.winnow.protocol.Effort;
import dev.winnow.protocol.Visit;
import java.util.List;

/** Something that happened in a run. Times are nanoseconds since its first task. */
public sealed interface Event {
    /** A slot answered. */
    record TaskDone(String worker, int slot, List<Visit> visits, long atNanos, long roundTripNanos) implements Event {}

    /** The procedure put a system out. */
    record Eliminated(int system, long atNanos) implements Event {}

    /** A Java model asked for these parameters. */
    record ParametersRead(List<String> names) implements Event {}

    /** News of the cluster, for the user. */
    record Notice(String text) implements Event {}

    /** Something that casts doubt on the result, which will repeat it. */
    record Warning(String text) implements Event {}

    /** The state of the run, a few times a second. */
    record Progress(int survivors, Effort effort, int busySlots, int slots) implements Event {}
}
