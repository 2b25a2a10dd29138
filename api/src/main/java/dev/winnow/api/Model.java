package dev.winnow.api;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * A stochastic simulation that can be set up as any of a study's systems.
 *
 * <p>An implementation needs a public constructor without arguments. Each slot has its own instance, in its own class
 * loader, and calls it from one thread, so neither instance nor static state needs a lock.
 */
@FunctionalInterface
public interface Model {
    /**
     * Sets up one system. This is the switch whose cost Winnow measures and avoids, so slow preparation belongs here.
     * The slot's previous simulation has been closed by now.
     */
    Simulation load(Parameters system) throws Exception;

    /**
     * The systems of a study that says {@code systems: {from-model: true}}, each as its own parameters: numbers, text
     * and booleans. The key {@code name} names it. The list is read once, in order, and may make its items as they are
     * asked for.
     *
     * @param shared the parameters that the study gives to all systems
     */
    default List<Map<String, ?>> systems(Parameters shared) {
        return List.of();
    }

    /** The system's expected output, if it is known. {@code winnow evaluate} scores selections against it. */
    default OptionalDouble trueMean(Parameters system) {
        return OptionalDouble.empty();
    }
}
