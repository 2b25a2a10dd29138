package dev.winnow.coordinator.run;

import dev.winnow.coordinator.schedule.ScheduleKind;
import dev.winnow.coordinator.virtual.VirtualCluster;
import dev.winnow.protocol.Batch;
import dev.winnow.protocol.Failure;
import dev.winnow.protocol.Seeding;
import dev.winnow.protocol.Visit;
import dev.winnow.selection.ProcedureKind;
import dev.winnow.selection.ProcedureSpec;
import dev.winnow.selection.decision.Decision;
import dev.winnow.selection.decision.Guarantee;
import dev.winnow.selection.problem.Goal;
import dev.winnow.selection.problem.Limits;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.question.Best;
import dev.winnow.selection.sampling.Standings;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Plans and outputs for tests of runs. */
public final class Fixtures {
    /** All that must not depend on the schedule. */
    public record Answer(
            Ending ending,
            List<Integer> chosen,
            List<Decision.Verdict> verdicts,
            Guarantee statement,
            long switches,
            List<Integer> counts,
            List<Double> means) {
        public static Answer of(Outcome outcome, int systems) {
            Standings standings = outcome.standings();
            return new Answer(
                    outcome.ending(),
                    outcome.decision().chosen(),
                    IntStream.range(0, systems)
                            .mapToObj(outcome.decision()::verdict)
                            .toList(),
                    outcome.decision().statement(),
                    standings.switches(),
                    IntStream.range(0, systems).mapToObj(standings::count).toList(),
                    IntStream.range(0, systems).mapToObj(standings::mean).toList());
        }
    }

    /** Shared, so that each constant is solved once. */
    private static final Map<String, ProcedureSpec> SPECS = ProcedureKind.ALL.stream()
            .collect(Collectors.toMap(
                    ProcedureKind::name, kind -> new ProcedureSpec(kind, Map.of("switch-cost", "10", "sigma", "1"))));

    private Fixtures() {}

    public static RunSpec plan(String procedure, int systems, ScheduleKind schedule) {
        List<String> names = IntStream.range(0, systems).mapToObj(i -> "s" + i).toList();
        return new RunSpec(Best.among(names, Goal.MAXIMIZE, 0.5, 0.95), SPECS.get(procedure), schedule, Limits.NONE);
    }

    /** A race, of which one thing is changed. */
    public static RunSpec race(int systems, ScheduleKind schedule, UnaryOperator<Problem> change, Limits limits) {
        RunSpec plain = plan("race", systems, schedule);
        return new RunSpec(change.apply(plain.problem()), plain.procedure(), schedule, limits);
    }

    /** Those of {@link #outputs}. */
    public static double mean(int system) {
        return 0.2 * (system * 3 % 5);
    }

    /** Normal outputs, with means from 0 to 0.8 in no order, and a control. */
    public static VirtualCluster.Outputs outputs(long seed) {
        return span -> {
            Seeding.Seeds seeds = new Seeding(seed).of("s" + span.system());
            double[] outputs = new double[span.count()];
            double[][] controls = new double[span.count()][];
            for (int at = 0; at < outputs.length; at++) {
                RandomGenerator random = new SplittableRandom(seeds.at(span.from() + at));
                controls[at] = new double[] {random.nextGaussian()};
                outputs[at] = mean(span.system()) + 0.6 * controls[at][0] + 0.8 * random.nextGaussian();
            }
            return new Visit(new Batch(span.system(), span.from(), outputs, controls), 0, 0, null);
        };
    }

    /** The same, but for the replications that fail. */
    public static VirtualCluster.Outputs failing(VirtualCluster.Outputs outputs, BiPredicate<Integer, Integer> fails) {
        return span -> {
            Visit whole = outputs.visit(span);
            for (int j = span.from(); j < span.to(); j++) {
                if (fails.test(span.system(), j)) {
                    Failure failure = new Failure(Failure.Stage.REPLICATION, 1, "it broke");
                    return new Visit(whole.batch().first(j - span.from()), 0, 0, failure);
                }
            }
            return whole;
        };
    }

    public static Answer serially(String procedure, int systems, long seed) {
        RunSpec plan = plan(procedure, systems, ScheduleKind.SERIAL);
        return Answer.of(new VirtualCluster(1, 0).run(plan, outputs(seed)), systems);
    }
}
