package dev.winnow.selection;

import java.util.List;

/**
 * The statistical question.
 *
 * @param names of the systems, for messages; not copied, so that it may be a view
 * @param delta the smallest difference that matters
 */
public record Problem(List<String> names, Goal goal, double delta, double confidence) {
    public int systems() {
        return names.size();
    }

    public double alpha() {
        return 1 - confidence;
    }
}
