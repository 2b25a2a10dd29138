package dev.winnow.bench;

import dev.winnow.coordinator.run.Outcome;
import dev.winnow.coordinator.run.RunSpec;
import dev.winnow.coordinator.schedule.ScheduleKind;
import dev.winnow.coordinator.virtual.FaultyCluster;
import dev.winnow.coordinator.virtual.VirtualCluster;
import dev.winnow.selection.sampling.Standings;
import dev.winnow.study.StudySpec;
import dev.winnow.study.text.Figures;
import dev.winnow.worker.Sampler;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs under seeded schedules of faults, each against its undisturbed run. {@code -Dseed=N} runs one alone. */
final class FaultSchedules {
    private static final int SCHEDULES = 100_000;
    private static final int WITH_A_DEFECT = 1000;
    private static final int MOST_NAMED = 5;

    /** Every other schedule is a race. */
    private static final List<String> OLDER = List.of(
            "kn",
            "mss",
            "mst, switch-cost: 10",
            "bechhofer, sigma: 1",
            "rinott",
            "nsgs",
            "restart",
            "sort-screen",
            "css",
            "css-c",
            "champion",
            "paulson",
            "gsp",
            "knockout");

    /** Shared, so that each constant is solved once. */
    private final Map<String, StudySpec> studies = new ConcurrentHashMap<>();

    private final LongAdder faults = new LongAdder();

    private FaultSchedules() {}

    static List<Finding> measure() {
        FaultSchedules schedules = new FaultSchedules();
        Integer only = Integer.getInteger("seed");
        if (only != null) {
            return List.of(schedules.sound(only, 1));
        }
        return List.of(
                schedules.sound(0, SCHEDULES),
                schedules.with(FaultyCluster.Defect.KEEPS_A_LOST_WORKERS_TASKS),
                schedules.with(FaultyCluster.Defect.FORGETS_THAT_A_WORKER_CAME_BACK));
    }

    private Finding sound(int first, int count) {
        List<String> failures = failures(first, count, FaultyCluster.Defect.NONE);
        return Finding.atMost(
                        "schedules of " + Figures.count(count) + " that change the answer, hang or blame the model",
                        failures.size(),
                        0)
                .from(Figures.count(faults.sum(), "fault")
                        + failures.stream()
                                .limit(MOST_NAMED)
                                .map(failure -> "; " + failure)
                                .collect(Collectors.joining()));
    }

    private Finding with(FaultyCluster.Defect defect) {
        String flaw = defect.name().toLowerCase(Locale.ROOT).replace('_', ' ');
        return Finding.atLeast(
                "schedules of " + Figures.count(WITH_A_DEFECT) + " that catch a dispatcher which " + flaw,
                failures(0, WITH_A_DEFECT, defect).size(),
                1);
    }

    private List<String> failures(int first, int count, FaultyCluster.Defect defect) {
        return IntStream.range(first, first + count)
                .parallel()
                .mapToObj(seed -> failure(seed, defect).map(why -> "seed " + seed + ": " + why))
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<String> failure(int seed, FaultyCluster.Defect defect) {
        RandomGenerator random = new SplittableRandom(seed);
        String procedure = seed % 2 == 0 ? "race" : OLDER.get(random.nextInt(OLDER.size()));
        int k = random.nextInt(2, 9);
        List<ScheduleKind> all = List.of(ScheduleKind.values());
        ScheduleKind schedule = random.nextBoolean() ? ScheduleKind.LOOKAHEAD : all.get(random.nextInt(all.size()));
        StudySpec study = studies.computeIfAbsent(
                procedure + k, key -> Design.increasing(k).controlled().study(procedure, 1));
        try (Sampler sampler = new Sampler(study.model(), study.seeding().repeat(seed), study.folder())) {
            VirtualCluster.Outputs outputs =
                    span -> sampler.visit(span, study.systems().get(span.system()), () -> false);
            FaultyCluster faulty =
                    new FaultyCluster(new RunSpec(study.problem(), study.procedure(), schedule), outputs, seed, defect);
            Outcome disturbed = faulty.run();
            faulty.faults().values().forEach(faults::add);
            Outcome calm = new VirtualCluster(1, 0)
                    .run(new RunSpec(study.problem(), study.procedure(), ScheduleKind.SERIAL), outputs);
            return answer(disturbed, k).equals(answer(calm, k))
                    ? Optional.empty()
                    : Optional.of(procedure + " ended with " + disturbed.ending());
        } catch (RuntimeException e) {
            return Optional.of(e.toString());
        }
    }

    private static List<Object> answer(Outcome outcome, int k) {
        Standings standings = outcome.standings();
        return List.of(
                outcome.ending(),
                outcome.decision().chosen(),
                outcome.decision().statement(),
                outcome.warnings(),
                IntStream.range(0, k)
                        .mapToObj(system -> standings.count(system) + " " + standings.mean(system))
                        .toList());
    }
}
