package dev.winnow.study.text;

/** Sentences that several reports have. */
public final class Notes {
    public static final String EMULATED = "These times are emulated: the study adds a delay to the model.";

    private Notes() {}
}
