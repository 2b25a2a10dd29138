package dev.winnow.coordinator.run;

import dev.winnow.protocol.Visit;
import java.util.List;

/** Something that happened in a run. Times are nanoseconds of running since its first task. */
public sealed interface Event {
    /** A slot answered. The totals include the answer. */
    record TaskDone(String worker, int slot, List<Visit> visits, long atNanos, long roundTripNanos, Execution totals)
            implements Event {}

    /** The procedure put a system out, which left this many. */
    record Eliminated(int system, int survivors, long atNanos) implements Event {}

    /** A decision is about to rest on this measurement. It comes before the answer that led to it. */
    record SwitchCostMeasured(double switchCost) implements Event {}

    /** A Java model asked for these parameters. */
    record ParametersRead(List<String> names) implements Event {}

    /** News of the cluster, for the user. */
    record Notice(String text) implements Event {}

    /** Something that casts doubt on the result, which will repeat it. */
    record Warning(String text) implements Event {}

    /** The state of the run, a few times a second. */
    record Progress(int survivors, Execution totals, int busySlots, int slots) implements Event {}
}
