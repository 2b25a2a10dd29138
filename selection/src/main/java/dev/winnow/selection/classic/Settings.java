package dev.winnow.selection.classic;

import dev.winnow.selection.statistics.Constants;
import java.util.Map;
import java.util.Optional;

/** The values of a procedure's options, by key and as written. Runs with the same settings share their constants. */
public record Settings(Map<String, String> given, Constants constants) {
    public <T> T get(Option<T> option) {
        return Optional.ofNullable(given.getOrDefault(option.key(), option.fallback()))
                .flatMap(option.parse())
                .orElseThrow(() -> new IllegalArgumentException(option.key() + " must be " + option.expects()));
    }

    public int firstStage() {
        return get(Option.FIRST_STAGE);
    }
}
