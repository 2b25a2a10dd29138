package dev.winnow.study;

import dev.winnow.selection.Prior;
import java.util.Optional;

/** What the command line, or a journal, puts in place of a study's own. */
public record Overrides(
        Optional<String> procedure,
        Optional<Long> seed,
        Optional<Prior> prior,
        Optional<PackedSystems> systems,
        Need model) {
    /** Whether the model must be there, and sound. */
    public enum Need {
        TO_RUN,
        NONE
    }

    public static final Overrides NONE = of(Optional.empty(), Optional.empty());

    public static Overrides of(Optional<String> procedure, Optional<Long> seed) {
        return new Overrides(procedure, seed, Optional.empty(), Optional.empty(), Need.TO_RUN);
    }

    /** For reading a study again with another procedure, without the work of listing its systems. */
    public static Overrides of(Study study, String procedure) {
        return new Overrides(
                Optional.of(procedure),
                Optional.of(study.seeding().studySeed()),
                Optional.empty(),
                study.systems() instanceof PackedSystems packed ? Optional.of(packed) : Optional.empty(),
                Need.TO_RUN);
    }
}
