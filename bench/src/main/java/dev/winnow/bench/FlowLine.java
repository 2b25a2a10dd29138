package dev.winnow.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.winnow.coordinator.run.Outcome;
import dev.winnow.protocol.Effort;
import dev.winnow.run.Engine;
import dev.winnow.study.StudySpec;
import dev.winnow.study.text.Figures;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The procedures for many systems on the flow line, beside the counts that others have published. */
final class FlowLine {
    static final int SMALL = 20;
    static final int MEDIUM = 50;

    private static final int SEEDS = Math.min(5, Bench.repeats(5));
    private static final int MOST_FOR_MEDIUM = 1_800_000;

    /** Those whose constants grow with k have a larger first stage, which makes them much cheaper here. */
    private static final List<String> PROCEDURES = List.of(
            "champion",
            "paulson, first-stage: 50",
            "gsp, first-stage: 50",
            "knockout, first-stage: 20",
            "nsgs, first-stage: 50");

    private FlowLine() {}

    static List<Finding> procedures() throws IOException, InterruptedException {
        List<Finding> findings = new ArrayList<>();
        try (Engine engine = new Engine(2);
                Scratch scratch = new Scratch()) {
            for (int total : new int[] {SMALL, MEDIUM}) {
                for (String procedure : PROCEDURES) {
                    StudySpec study = Design.flowLine(total).study(procedure, 1);
                    findings.add(finding(procedure, study, scratch.record(engine, study, 0)));
                }
            }
        }
        StudySpec study = Design.flowLine(MEDIUM).study("champion", 1);
        try (Engine engine = new Engine(0);
                WorkerProcesses unused = new WorkerProcesses(engine, 2, 1);
                Scratch scratch = new Scratch()) {
            findings.add(finding("champion, on two remote workers", study, scratch.record(engine, study, 2)));
        }
        return findings;
    }

    /** The default procedure on two slots, with seeds 1 to 5. */
    static List<Finding> race() throws IOException {
        try (Engine engine = new Engine(2);
                Scratch scratch = new Scratch()) {
            return List.of(race(engine, scratch, SMALL, 38_000), race(engine, scratch, MEDIUM, 650_000));
        }
    }

    /**
     * Whether the system is within 0.2 of the best throughput, as computed from the line's Markov chain. The guarantee
     * is about the mean output, whose gaps differ from those by up to 0.09.
     */
    static boolean isGood(Function<String, Object> parameter) {
        return throughputs(parameter, "total", "r1", "r2", "r3", "b2", "b3")
                .findAny()
                .isPresent();
    }

    /** How far a system's throughput is below the best. It is infinite beyond 0.2. */
    static double shortfall(int total, Map<String, Object> system) {
        Function<String, Object> parameter = name -> system.getOrDefault(name, total);
        return throughputs(parameter, "total").max().orElseThrow()
                - throughputs(parameter, "total", "r1", "r2", "r3", "b2", "b3")
                        .findAny()
                        .orElse(Double.NEGATIVE_INFINITY);
    }

    /** Of the good systems that have these leading parameters. */
    private static DoubleStream throughputs(Function<String, Object> parameter, String... names) {
        String row = Stream.of(names).map(name -> parameter.apply(name) + ",").collect(Collectors.joining());
        try (InputStream in = requireNonNull(FlowLine.class.getResourceAsStream("/flow-line-good.csv"))) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> line.startsWith(row))
                    .mapToDouble(line -> Double.parseDouble(StringUtils.substringAfterLast(line, ",")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Finding race(Engine engine, Scratch scratch, int total, int most) throws IOException {
        List<Outcome> outcomes = new ArrayList<>();
        int good = 0;
        for (int seed = 1; seed <= SEEDS; seed++) {
            StudySpec study = Design.flowLine(total).study("auto", seed);
            outcomes.add(scratch.record(engine, study, 0));
            good += isGood(study, outcomes.get(seed - 1)) ? 1 : 0;
        }
        ToLongFunction<ToLongFunction<Outcome>> mean =
                measure -> outcomes.stream().mapToLong(measure).sum() / SEEDS;
        long executed = mean.applyAsLong(each -> each.execution().effort().replications());
        return new Finding(
                "race, total " + total,
                Figures.count(mean.applyAsLong(each -> each.standings().replications())) + " consumed, "
                        + Figures.count(executed) + " executed, "
                        + Figures.count(
                                mean.applyAsLong(
                                        each -> each.execution().effort().loads()),
                                "load") + ", "
                        + Figures.time((double)
                                mean.applyAsLong(each -> each.execution().wallNanos())) + ", " + good + " good",
                "at most " + Figures.count(most) + " executed, and " + SEEDS + " good",
                executed <= most && good == SEEDS);
    }

    private static boolean isGood(StudySpec study, Outcome outcome) {
        Map<String, Object> selected =
                study.parametersOf(outcome.standings().selected().orElseThrow());
        return isGood(name -> requireNonNull(selected.get(name)));
    }

    private static Finding finding(String what, StudySpec study, Outcome outcome) {
        Effort effort = outcome.execution().effort();
        boolean hasLimit = what.startsWith("champion");
        return new Finding(
                what + ", k = " + Figures.count(study.systems().size()),
                Figures.count(outcome.standings().replications()) + " consumed, " + Figures.count(effort.replications())
                        + " executed, " + Figures.count(effort.loads(), "load") + ", "
                        + Figures.time((double) outcome.execution().wallNanos()),
                "a good selection" + (hasLimit ? ", and at most 1,800,000 executed" : ""),
                isGood(study, outcome) && (!hasLimit || effort.replications() <= MOST_FOR_MEDIUM));
    }
}
