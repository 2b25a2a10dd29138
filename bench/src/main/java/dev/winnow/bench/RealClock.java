package dev.winnow.bench;

import dev.winnow.coordinator.run.Outcome;
import dev.winnow.coordinator.schedule.ScheduleKind;
import dev.winnow.run.Engine;
import dev.winnow.study.text.Figures;
import java.io.IOException;
import java.util.List;

/** The schedules on the real clock, with emulated loads of 20 ms and replications of 2 ms. */
final class RealClock {
    private static final int SEEDS = 10;
    private static final Design DESIGN =
            Design.increasing(10).withModel("builtin: normal, delay: {load: 20ms, sample: 2ms}");

    private RealClock() {}

    static List<Finding> measure() throws IOException {
        double serial = seconds(ScheduleKind.SERIAL, 1);
        double one = seconds(ScheduleKind.LOOKAHEAD, 1);
        double four = seconds(ScheduleKind.LOOKAHEAD, 4);
        return List.of(
                Finding.atMost("time of lookahead over serial, one slot", one / serial, 0.25)
                        .from(times(one, serial)),
                Finding.atLeast("speed of four slots over one", one / four, 2.5).from(times(four, one)));
    }

    static String times(double seconds, double against) {
        return Figures.significant(seconds, 3) + " s against " + Figures.significant(against, 3) + " s";
    }

    /** The mean over the seeds, after one run to warm up. */
    private static double seconds(ScheduleKind schedule, int slots) throws IOException {
        try (Engine engine = new Engine(slots)) {
            double total = 0;
            for (int seed = 0; seed <= SEEDS; seed++) {
                Outcome outcome = engine.run(DESIGN.study("kn", seed), schedule, 0);
                total += seed == 0 ? 0 : outcome.execution().wallNanos() / 1e9;
            }
            return total / SEEDS;
        }
    }
}
