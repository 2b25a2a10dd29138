package dev.winnow.study;

import dev.winnow.selection.Prior;
import java.util.Optional;

/** What the command line, or a journal, puts in place of a study's own. */
public record Overrides(Optional<String> procedure, Optional<Long> seed, Optional<Prior> prior) {
    public static final Overrides NONE = new Overrides(Optional.empty(), Optional.empty(), Optional.empty());
}
