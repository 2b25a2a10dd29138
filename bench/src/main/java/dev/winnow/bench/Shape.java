package dev.winnow.bench;

import dev.winnow.api.Model;
import dev.winnow.api.Parameters;
import dev.winnow.api.Simulation;
import dev.winnow.coordinator.schedule.ScheduleKind;
import dev.winnow.coordinator.virtual.VirtualCluster;
import dev.winnow.protocol.ModelSpec;
import dev.winnow.selection.problem.Goal;
import dev.winnow.study.Overrides;
import dev.winnow.study.StudyReader;
import dev.winnow.study.StudySpec;
import dev.winnow.study.input.Place;
import dev.winnow.study.input.Yaml;
import dev.winnow.tools.evaluate.Evaluation;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * A study whose outputs have a chosen distribution and known means. Unless it says otherwise, the middle system is
 * best by just over delta, and the others are alike.
 *
 * @param keys of the study, beyond its goal and delta
 */
record Shape(String name, int systems, Goal goal, double delta, IntToDoubleFunction mean, Draw draw, String keys) {
    /**
     * One output of a system that has this true mean. With common random numbers, all systems have the same shared
     * stream.
     */
    interface Draw {
        double of(double mean, RandomGenerator own, RandomGenerator shared);
    }

    private static final double JUST_UNDER = 1 - 1e-6;

    /** The goal is whichever makes the middle system best. */
    static Shape slippage(String name, int systems, double others, double best, Draw draw) {
        return new Shape(
                name,
                systems,
                best > others ? Goal.MAXIMIZE : Goal.MINIMIZE,
                JUST_UNDER * Math.abs(best - others),
                system -> system == systems / 2 ? best : others,
                draw,
                "");
    }

    /** To be maximised. */
    static Shape of(String name, int systems, double delta, IntToDoubleFunction mean, Draw draw) {
        return new Shape(name, systems, Goal.MAXIMIZE, JUST_UNDER * delta, mean, draw, "");
    }

    Shape withDelta(double other) {
        return new Shape(name, systems, goal, other, mean, draw, keys);
    }

    Shape withCommonNumbers() {
        return new Shape(name, systems, goal, delta, mean, draw, keys + ", common-random-numbers: true");
    }

    Shape inUnitRange() {
        return new Shape(
                name + ", with range", systems, goal, delta, mean, draw, keys + ", outputs: {y: {range: [0, 1]}}");
    }

    /** With the default procedure. The ends are the study's delta or its budget. */
    StudySpec study(String ends) {
        String text = "{name: bench, model: {}, systems: {grid: {i: {from: 0, to: " + (systems - 1) + "}}}, goal: "
                + goal + ", " + ends + keys + "}";
        return StudyReader.read(
                Yaml.parse(text, new Place("bench", 0)),
                Path.of("bench.yaml"),
                Overrides.NONE.withSource(new ModelSpec.Given(new Source(this))));
    }

    /** The schedule changes no decision, so this takes the one that is quickest to compute. */
    static Evaluation evaluate(StudySpec study, int repeats) {
        return Design.evaluate(study, ScheduleKind.EAGER, new VirtualCluster(1, 0), repeats);
    }

    private record Source(Shape shape) implements Model {
        @Override
        public Simulation load(Parameters system) {
            int index = system.getInt("i");
            double mean = shape.mean.applyAsDouble(index);
            return replication -> shape.draw.of(mean, replication.stream(1 + index), replication.stream(0));
        }

        @Override
        public OptionalDouble trueMean(Parameters system) {
            return OptionalDouble.of(shape.mean.applyAsDouble(system.getInt("i")));
        }
    }
}
