package dev.winnow.study;

import dev.winnow.protocol.Arguments;
import dev.winnow.study.input.Value;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Collects a system's parameters, each with the text that it was written as. */
final class Fields {
    private final Map<String, Object> values = new LinkedHashMap<>();
    private final Map<String, String> written = new HashMap<>();

    static Arguments of(Map<String, Value> entries) {
        Fields fields = new Fields();
        entries.forEach((key, value) -> fields.put(key, value.plain(), value.spelling()));
        return fields.toArguments();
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
