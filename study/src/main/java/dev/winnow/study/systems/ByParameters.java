package dev.winnow.study.systems;

import dev.winnow.protocol.SystemSpec;
import dev.winnow.study.input.Place;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds a study's system by the values of some of its parameters, as a table of earlier outputs gives them. */
public final class ByParameters {
    private final List<SystemSpec> systems;

    /** By the names of the parameters, and then by their values. */
    private final Map<List<String>, Map<List<String>, List<String>>> indexes = new HashMap<>();

    public ByParameters(List<SystemSpec> systems) {
        this.systems = systems;
    }

    /** The system's name; empty if none has those values. It refuses values that several have. */
    public Optional<String> find(Place place, Map<String, Object> parameters) {
        List<String> keys =
                parameters.keySet().stream().map(ByParameters::plain).toList();
        List<String> found =
                indexes.computeIfAbsent(keys, this::index).getOrDefault(values(parameters, keys), List.of());
        if (found.size() > 1) {
            throw place.error("both '" + found.get(0) + "' and '" + found.get(1) + "' have "
                    + SystemSpec.describe(parameters) + ". List all the columns that make a system under 'by'.");
        }
        return found.stream().findFirst();
    }

    private Map<List<String>, List<String>> index(List<String> keys) {
        return systems.stream()
                .collect(Collectors.groupingBy(
                        system -> values(system.parameters(), keys),
                        Collectors.mapping(SystemSpec::name, Collectors.toList())));
    }

    /** As text, in which 10 and 10.0 are the same. */
    private static List<String> values(Map<String, Object> parameters, List<String> keys) {
        Map<String, String> texts = new HashMap<>();
        parameters.forEach((key, value) -> texts.put(
                plain(key),
                value instanceof Number
                        ? new BigDecimal(value.toString()).stripTrailingZeros().toPlainString()
                        : Normalizer.normalize(value.toString(), Normalizer.Form.NFC)));
        return keys.stream().map(key -> texts.getOrDefault(key, "")).toList();
    }

    /** Python and R have _ or . where a study has -. */
    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[_. ]", "-");
    }
}
