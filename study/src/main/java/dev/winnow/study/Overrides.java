package dev.winnow.study;

import dev.winnow.protocol.ModelSpec;
import dev.winnow.selection.problem.Prior;
import dev.winnow.study.systems.PackedSystems;
import java.util.Optional;

/** What the command line, a journal or a program puts in place of a study's own. */
public record Overrides(
        Optional<String> procedure,
        Optional<Long> seed,
        StoppingRule ends,
        Optional<Prior> prior,
        Optional<PackedSystems> systems,
        Optional<ModelSpec.Source> source,
        Need need) {
    /** Whether the model must be there, and sound. */
    public enum Need {
        TO_RUN,
        NONE
    }

    public static final Overrides NONE = of(Optional.empty(), Optional.empty(), StoppingRule.NONE);

    public static Overrides of(Optional<String> procedure, Optional<Long> seed, StoppingRule ends) {
        return new Overrides(procedure, seed, ends, Optional.empty(), Optional.empty(), Optional.empty(), Need.TO_RUN);
    }

    /** For a model that no file could name. */
    public static Overrides of(ModelSpec.Source source) {
        return new Overrides(
                Optional.empty(),
                Optional.empty(),
                StoppingRule.NONE,
                Optional.empty(),
                Optional.empty(),
                Optional.of(source),
                Need.TO_RUN);
    }

    /** The same with another procedure, and without the work of listing the study's systems again. */
    public Overrides forVariant(StudySpec study, String otherProcedure) {
        Optional<PackedSystems> listed =
                study.systems() instanceof PackedSystems packed ? Optional.of(packed) : Optional.empty();
        return new Overrides(Optional.of(otherProcedure), seed, ends, prior, listed, source, need);
    }
}
