package dev.winnow.selection;

/** What a selection promises, for normal outputs, with at least the given probability. */
public record Guarantee(Kind kind, double confidence, double delta) {
    /** The form of the promise. */
    public enum Kind {
        /** The selected mean is within delta of the best. */
        GOOD_SELECTION,
        /** The best is selected, if it leads by delta. */
        CORRECT_SELECTION
    }
}
