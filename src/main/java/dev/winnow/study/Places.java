package dev.winnow.study;

import dev.winnow.input.Place;
import java.util.Map;

/**
 * Where things are in a study's file, for the mistakes that show only when it runs.
 *
 * @param keys of the study and of its procedure
 * @param parameters where each is first given
 */
public record Places(Place file, Map<String, Place> keys, Map<String, Place> parameters) {
    public Place of(String key) {
        return keys.getOrDefault(key, file);
    }
}
