package dev.winnow.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.api.Parameters;
import dev.winnow.api.Replication;
import dev.winnow.api.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Many replications of one system of a built-in model. */
record Sample(double[] outputs, List<Double> controlValues) {
    static Sample of(String model, Map<String, ?> parameters, int size) throws Exception {
        RandomGenerator random = new SplittableRandom(1);
        Simulation simulation = BuiltinModels.create(model).load(Parameters.of(parameters));
        Sample sample = new Sample(new double[size], new ArrayList<>());
        for (int index = 0; index < size; index++) {
            sample.outputs[index] = simulation.run(new Draw(index, random, sample.controlValues));
        }
        return sample;
    }

    static double trueMean(String model, Map<String, ?> parameters) {
        return BuiltinModels.create(model).trueMean(Parameters.of(parameters)).orElseThrow();
    }

    /** The controls, less their known means. */
    Sample controls() {
        return new Sample(
                controlValues.stream().mapToDouble(Double::doubleValue).toArray(), List.of());
    }

    /** A function of each output and its index. */
    Sample map(IntToDoubleFunction function) {
        return new Sample(
                IntStream.range(0, outputs.length).mapToDouble(function).toArray(), List.of());
    }

    double mean() {
        return Arrays.stream(outputs).sum() / outputs.length;
    }

    /** To within four standard errors. */
    void assertMeanIs(double expected) {
        double mean = mean();
        double variance = map(j -> (outputs[j] - mean) * (outputs[j] - mean)).mean();
        assertThat(mean).isCloseTo(expected, within(4 * Math.sqrt(variance / outputs.length)));
    }

    void assertCentralMomentIs(int power, double mean, double expected) {
        map(j -> Math.pow(outputs[j] - mean, power)).assertMeanIs(expected);
    }

    private record Draw(int index, RandomGenerator random, List<Double> controls) implements Replication {
        @Override
        public long seed() {
            return index;
        }

        @Override
        public RandomGenerator stream(int number) {
            return random;
        }

        @Override
        public void control(double value, double knownMean) {
            controls.add(value - knownMean);
        }
    }
}
