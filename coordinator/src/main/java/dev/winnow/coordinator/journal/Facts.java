package dev.winnow.coordinator.journal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/** A journal's named values. They are read once, when it is opened. */
final class Facts {
    private final Tables tables;
    private final Map<String, Row> rows = new LinkedHashMap<>();

    Facts(Tables tables) {
        this.tables = tables;
        tables.forEach(Table.FACTS, row -> rows.put(row.values().get(0).toString(), row));
    }

    /** Empty if it is missing, or damaged into a value of another kind. */
    <T> Optional<T> get(String name, Class<T> kind) {
        return Optional.ofNullable(rows.get(name))
                .map(row -> row.values().get(1))
                .filter(kind::isInstance)
                .map(kind::cast);
    }

    OptionalLong whole(String name) {
        return get(name, Number.class).stream().mapToLong(Number::longValue).findFirst();
    }

    OptionalDouble real(String name) {
        return get(name, Number.class).stream().mapToDouble(Number::doubleValue).findFirst();
    }

    void set(String name, Object value) {
        rows.put(name, Row.of(name, value));
        tables.put(Table.FACTS, Row.of(name, value));
    }

    /** For a value that decisions rest on, so that the first one stays. */
    void setOnce(String name, Object value) {
        if (!rows.containsKey(name)) {
            set(name, value);
        }
    }
}
