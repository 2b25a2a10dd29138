package dev.winnow.study;

import dev.winnow.input.Mapping;
import dev.winnow.input.Place;
import dev.winnow.input.Value;
import dev.winnow.protocol.Alternative;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A study's {@code systems}. */
final class SystemsSection {
    private static final String NAME = "name";
    private static final String TRUE_MEAN = "true-mean";

    private final List<Alternative> alternatives = new ArrayList<>();
    private final List<Mapping> written = new ArrayList<>();
    private final Map<Integer, Double> trueMeans = new HashMap<>();

    SystemsSection(Value section) {
        Map<String, Place> named = new HashMap<>();
        for (Value item : section.list()) {
            Mapping system = item.mapping();
            Map<String, Object> parameters = new LinkedHashMap<>();
            parametersOf(system).forEach((key, value) -> parameters.put(key, value.plain()));
            String name = name(system, parameters);
            Place earlier = named.put(name, item.place());
            if (earlier != null) {
                throw item.place()
                        .error("two systems are named '" + name + "'; the first is on line " + earlier.line()
                                + ". Give each its own name.");
            }
            system.find(TRUE_MEAN)
                    .ifPresent(mean -> trueMeans.put(alternatives.size(), mean.number("a number", any -> true)));
            alternatives.add(new Alternative(name, parameters));
            written.add(system);
        }
        if (alternatives.isEmpty()) {
            throw section.place().error("'systems' is empty. List the alternatives to choose from.");
        }
    }

    List<Alternative> alternatives() {
        return alternatives;
    }

    List<String> names() {
        return alternatives.stream().map(Alternative::name).toList();
    }

    Map<Integer, Double> trueMeans() {
        return trueMeans;
    }

    Place place(int system) {
        return written.get(system).place();
    }

    /** A system's own parameters, as written. */
    Map<String, Value> parameters(int system) {
        return parametersOf(written.get(system));
    }

    private static Map<String, Value> parametersOf(Mapping system) {
        Map<String, Value> parameters = new LinkedHashMap<>(system.entries());
        parameters.remove(NAME);
        parameters.remove(TRUE_MEAN);
        return parameters;
    }

    private static String name(Mapping system, Map<String, Object> parameters) {
        return parameters.isEmpty()
                ? system.require(NAME, "a system a name, or parameters").text()
                : system.find(NAME).map(Value::text).orElseGet(() -> Alternative.describe(parameters));
    }
}
