package dev.winnow.study.input;

import java.util.ArrayList;
import java.util.List;

/**
 * What the reading of a user's files has to say, short of refusing them.
 *
 * @param notes how something was understood, which is said when a run starts
 * @param warnings what may not be as the user meant it, which the result repeats
 */
public record ReadWarnings(List<String> notes, List<String> warnings) {
    public ReadWarnings() {
        this(new ArrayList<>(), new ArrayList<>());
    }

    public void note(Place place, String text) {
        notes.add(place + ": " + text);
    }

    public void warn(Place place, String text) {
        warnings.add(place + ": " + text);
    }
}
