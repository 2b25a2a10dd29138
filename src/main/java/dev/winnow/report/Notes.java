package dev.winnow.report;

/** Sentences that several reports have. */
final class Notes {
    static final String EMULATED = "These times are emulated: the study adds a delay to the model.";

    private Notes() {}
}
