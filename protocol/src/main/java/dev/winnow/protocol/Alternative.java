package dev.winnow.protocol;

import java.util.Map;
import java.util.stream.Collectors;

/**
 * One of a study's systems.
 *
 * @param parameters its own, without those that the model has for all systems
 */
public record Alternative(String name, Map<String, Object> parameters) {
    /** As in {@code reorder-at=20 order-up-to=80}. This names a system that has no name, and so keys its seeds. */
    public static String describe(Map<String, Object> parameters) {
        return parameters.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(Collectors.joining(" "));
    }
}
