package dev.winnow.study;

import dev.winnow.study.input.Place;
import dev.winnow.study.input.ReadWarnings;
import java.util.Map;
import java.util.Set;

/**
 * Where things are in a study's file, for what shows only when it runs.
 *
 * @param keys of the study and of its procedure
 * @param parameters where each is first given
 * @param used the parameters that the model read to list its systems, or that its command names
 * @param remarks what is to be said of the file and its tables
 */
public record SourceLocations(
        Place file, Map<String, Place> keys, Map<String, Place> parameters, Set<String> used, ReadWarnings remarks) {
    public Place of(String key) {
        return keys.getOrDefault(key, file);
    }
}
