package dev.winnow.study;

import java.util.Optional;

/** What the command line may change in a study. */
public record Overrides(Optional<String> procedure, Optional<Long> seed) {
    public static final Overrides NONE = new Overrides(Optional.empty(), Optional.empty());
}
