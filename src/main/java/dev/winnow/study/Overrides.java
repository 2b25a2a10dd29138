package dev.winnow.study;

import dev.winnow.selection.Prior;
import java.util.Optional;

/** What the command line, or a journal, puts in place of a study's own. */
public record Overrides(
        Optional<String> procedure, Optional<Long> seed, Optional<Prior> prior, Optional<PackedSystems> systems) {
    public static final Overrides NONE = of(Optional.empty(), Optional.empty());

    public static Overrides of(Optional<String> procedure, Optional<Long> seed) {
        return new Overrides(procedure, seed, Optional.empty(), Optional.empty());
    }
}
