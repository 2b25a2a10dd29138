package dev.winnow.study.systems;

import dev.winnow.protocol.Arguments;
import dev.winnow.protocol.SystemSpec;
import dev.winnow.study.input.Place;
import dev.winnow.study.input.Value;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Collects a system's parameters, each with the text that it was written as. */
public final class Fields {
    public static final String NAME = "name";
    public static final String TRUE_MEAN = "true-mean";

    private final Map<String, Object> values = new LinkedHashMap<>();
    private final Map<String, String> written = new HashMap<>();

    public static Arguments of(Map<String, Value> entries) {
        Fields fields = new Fields();
        entries.forEach((key, value) -> fields.put(key, value.plain(), value.spelling()));
        return fields.toArguments();
    }

    /** The value of a system's parameter, which a goal or a constraint needs as a number. */
    public static double number(String name, SystemSpec system, @Nullable Object value, Place place) {
        if (!(value instanceof Number number)) {
            throw place.error("the parameter '" + name + "' must be a number in every system, but in '" + system.name()
                    + "' it is " + (value == null ? "missing" : "'" + value + "'") + ".");
        }
        return number.doubleValue();
    }

    /** The consequence follows "so". */
    static void refuseReserved(String parameter, Place place, String consequence) {
        if (parameter.equals(NAME) || parameter.equals(TRUE_MEAN)) {
            throw place.error("'" + parameter + "' is reserved, so " + consequence + ".");
        }
    }

    /** The spelling is empty where the value prints as it was written. */
    void put(String key, Object value, Optional<String> spelling) {
        values.put(key, value);
        spelling.ifPresent(text -> written.put(key, text));
    }

    /** Its maps may still be changed. */
    Arguments toArguments() {
        return new Arguments(values, written);
    }
}
