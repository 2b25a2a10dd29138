package dev.winnow.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.api.Parameters;
import dev.winnow.api.Replication;
import dev.winnow.api.Simulation;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Many replications of one system of a built-in model. */
record Sample(double mean, double deviation, int size) {
    static Sample of(String model, Map<String, ?> parameters, int size) throws Exception {
        RandomGenerator random = new SplittableRandom(1);
        Simulation simulation = BuiltinModels.create(model).load(Parameters.of(parameters));
        double[] outputs = new double[size];
        for (int index = 0; index < size; index++) {
            outputs[index] = simulation.run(new Draw(index, random));
        }
        double mean = Arrays.stream(outputs).sum() / size;
        double squares =
                Arrays.stream(outputs).map(x -> (x - mean) * (x - mean)).sum();
        return new Sample(mean, Math.sqrt(squares / (size - 1)), size);
    }

    static double trueMean(String model, Map<String, ?> parameters) {
        return BuiltinModels.create(model).trueMean(Parameters.of(parameters)).orElseThrow();
    }

    void assertMeanIs(double expected) {
        assertThat(mean).isCloseTo(expected, within(4 * deviation / Math.sqrt(size)));
    }

    private record Draw(int index, RandomGenerator random) implements Replication {
        @Override
        public long seed() {
            return index;
        }

        @Override
        public RandomGenerator stream(int number) {
            return random;
        }
    }
}
