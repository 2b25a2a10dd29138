package dev.winnow.bench;

import dev.winnow.api.Model;
import dev.winnow.coordinator.run.Outcome;
import dev.winnow.coordinator.run.RunSpec;
import dev.winnow.coordinator.schedule.ScheduleKind;
import dev.winnow.coordinator.virtual.VirtualCluster;
import dev.winnow.protocol.ModelSpec;
import dev.winnow.study.Overrides;
import dev.winnow.study.StudyReader;
import dev.winnow.study.StudySpec;
import dev.winnow.study.input.Place;
import dev.winnow.study.input.Yaml;
import dev.winnow.tools.evaluate.Evaluation;
import dev.winnow.tools.evaluate.Evaluator;
import dev.winnow.worker.Sampler;
import dev.winnow.worker.host.ModelException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A study to measure, as the parts of its file.
 *
 * @param model the keys of its model
 * @param rest its other keys, but for the procedure and seed
 */
record Design(String model, String systems, String rest) {
    /** Hong and Nelson's (2005), for unit variances. */
    static final double DELTA = 1 / Math.sqrt(10);

    static final String SEPARATE_SEEDS = "common-random-numbers: false";
    static final String SHARED_SEEDS = "common-random-numbers: true";
    static final String NO_CHECK = "rarest-event: none";

    /** The systems are independent, as in the papers. */
    static Design normal(int k, IntToDoubleFunction mean, IntToDoubleFunction deviation) {
        return new Design(
                "builtin: normal",
                IntStream.range(0, k)
                        .mapToObj(i -> "{name: s" + i + ", mean: " + mean.applyAsDouble(i) + ", sd: "
                                + deviation.applyAsDouble(i) + "}")
                        .toList()
                        .toString(),
                "goal: maximize, delta: " + DELTA + ", " + SEPARATE_SEEDS);
    }

    /** The hardest case: the last system leads all others by exactly delta. */
    static Design slippage(int k) {
        return normal(k, i -> i == k - 1 ? DELTA : 0, i -> 1);
    }

    /** With deviations from 0.5 up to 2, the best system's being the largest. */
    static Design unequalSlippage(int k) {
        return normal(k, i -> i == k - 1 ? DELTA : 0, i -> 0.5 + 1.5 * i / (k - 1));
    }

    /** With a control that explains 80% of the variance. */
    Design controlled() {
        return withModel("builtin: normal, parameters: {control-correlation: " + Math.sqrt(0.8) + "}");
    }

    Design skewed(double skewness, int average) {
        return withModel("builtin: lognormal, parameters: {skewness: " + skewness + "}, average: " + average);
    }

    static Design increasing(int k) {
        return normal(k, i -> i * DELTA, i -> 1);
    }

    static Design inventory() {
        return new Design(
                "builtin: inventory",
                Stream.of("20 40", "20 80", "40 60", "40 100", "60 100")
                        .map(policy -> "{reorder-at: " + policy.replace(" ", ", order-up-to: ") + "}")
                        .toList()
                        .toString(),
                "goal: minimize, delta: 1");
    }

    /** The last leads by delta less a little, over half of the rest, and by delta and a little, over the others. */
    static Design aroundDelta(int k) {
        return normal(k, i -> i == k - 1 ? DELTA : (i % 2 == 0 ? 0.05 : -0.01) * DELTA, i -> 1);
    }

    /** The flow line with this much to share out. */
    static Design flowLine(int total) {
        return new Design(
                "builtin: flow-line, parameters: {total: " + total + "}",
                "{from-model: true}",
                "goal: maximize, delta: 0.1");
    }

    Design with(String keys) {
        return new Design(model, systems, rest + ", " + keys);
    }

    Design withModel(String keys) {
        return new Design(keys, systems, rest);
    }

    /** The keys of a model that is one of the benchmarks' own classes. */
    static String inThisJar(Class<? extends Model> model) {
        String jar = model.getProtectionDomain().getCodeSource().getLocation().toString();
        return "jar: '" + Path.of(URI.create(jar)) + "', class: " + model.getName();
    }

    /** The procedure is its name, and then any options, as in "mst, bound: paulson". */
    StudySpec study(String procedure, long seed) {
        String text = "{name: bench, model: {" + model + "}, systems: " + systems + ", " + rest + ", seed: " + seed
                + ", procedure: {name: " + procedure + "}}";
        return StudyReader.read(Yaml.parse(text, new Place("bench", 0)), Path.of("bench.yaml"), Overrides.NONE);
    }

    /** A whole study, of a model that no file could name. */
    static StudySpec read(String text, Model model) {
        return StudyReader.read(
                Yaml.parse(text, new Place("bench", 0)),
                Path.of("bench.yaml"),
                Overrides.NONE.withSource(new ModelSpec.Given(model)));
    }

    Evaluation evaluate(String procedure, ScheduleKind schedule, VirtualCluster cluster, int repeats) {
        return evaluate(study(procedure, 1), schedule, cluster, repeats);
    }

    static Evaluation evaluate(StudySpec study, ScheduleKind schedule, VirtualCluster cluster, int repeats) {
        try {
            return new Evaluator(study, schedule, cluster).evaluate(repeats);
        } catch (ModelException e) {
            throw new IllegalStateException(e);
        }
    }

    /** What the function makes of each repeat's outcome, for figures that an {@link Evaluation} doesn't have. */
    static <T> List<T> repeat(StudySpec study, int repeats, Function<Outcome, T> figure) {
        RunSpec run = new RunSpec(study.problem(), study.procedure(), ScheduleKind.EAGER);
        return IntStream.range(0, repeats)
                .parallel()
                .mapToObj(repeat -> {
                    try (Sampler sampler =
                            new Sampler(study.model(), study.seeding().repeat(repeat), study.folder())) {
                        return figure.apply(new VirtualCluster(1, 0)
                                .run(
                                        run,
                                        span -> sampler.visit(
                                                span, study.systems().get(span.system()), () -> false)));
                    }
                })
                .toList();
    }

    /** On the papers' single processor. */
    Evaluation serially(String procedure, double switchCost, int repeats) {
        return evaluate(procedure, ScheduleKind.SERIAL, new VirtualCluster(1, switchCost), repeats);
    }
}
