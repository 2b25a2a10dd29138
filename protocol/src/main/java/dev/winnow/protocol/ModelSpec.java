package dev.winnow.protocol;

import dev.winnow.api.Model;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to host a study's model. Paths are relative to the study's folder.
 *
 * @param parameters for all systems
 * @param timeout for one load or replication; zero for none
 * @param loadDelay waiting that is added to each load, for experiments
 * @param sampleDelay likewise for each replication
 */
public record ModelSpec(
        Source source,
        Map<String, Object> parameters,
        Reload reload,
        Duration timeout,
        Duration loadDelay,
        Duration sampleDelay) {
    /** Where the model's code is. */
    public sealed interface Source {}

    /** A model that is written against the Java API. */
    public sealed interface InJava extends Source {}

    /** One of Winnow's own. */
    public record Builtin(String name) implements InJava {}

    /** A class in a user's jar. */
    public record Jar(List<String> classPath, String className) implements InJava {}

    /** An object of the program that uses Winnow as a library. All slots share it, and no link can carry it. */
    public record Given(Model model) implements InJava {}

    /**
     * A program that is run once for each replication.
     *
     * @param pattern its first group is the output; without one, the last number is
     * @param outputFile where to look for the output, if not in what the program prints
     * @param files those that it gets in its scratch folder
     */
    public record Command(
            List<String> words,
            @Nullable String pattern,
            @Nullable String outputFile,
            List<String> files) implements Source {}

    /** A program that speaks JSON lines. */
    public record Program(List<String> command) implements Source {}

    /** Whether a load keeps the slot's class loader or process, or makes a new one. */
    public enum Reload {
        WARM,
        COLD
    }

    public boolean isEmulated() {
        return !loadDelay.isZero() || !sampleDelay.isZero();
    }

    public ModelSpec with(Reload other) {
        return new ModelSpec(source, parameters, other, timeout, loadDelay, sampleDelay);
    }

    /** The same outputs, without the costs that only an experiment on the real clock wants. */
    public ModelSpec atLeastCost() {
        return new ModelSpec(source, parameters, Reload.WARM, timeout, Duration.ZERO, Duration.ZERO);
    }

    /** On the caller's own thread, for as long as it takes. */
    public ModelSpec forDebugging() {
        return new ModelSpec(source, parameters, Reload.WARM, Duration.ZERO, Duration.ZERO, Duration.ZERO);
    }

    /** All of a system's parameters. Its own value wins. */
    public Map<String, Object> parametersOf(Alternative system) {
        if (parameters.isEmpty()) {
            return system.parameters();
        }
        Map<String, Object> all = new LinkedHashMap<>(parameters);
        all.putAll(system.parameters());
        return all;
    }
}
