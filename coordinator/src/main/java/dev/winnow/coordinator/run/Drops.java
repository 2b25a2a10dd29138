package dev.winnow.coordinator.run;

import dev.winnow.protocol.Failure;
import dev.winnow.selection.problem.Conditions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The replications that have failed for good, in a study that goes on without their systems. */
final class Drops {
    /** The earliest of each system. */
    private final Map<Integer, Ending.Failed> bySystem = new HashMap<>();

    /**
     * A system isn't dropped for a missing output, which is a mistake in the study or the model. Nor is the baseline, if
     * the question is about it.
     */
    static boolean allows(Stage stage, Ending.Failed failed) {
        return stage.problem().conditions().onFailure() == Conditions.OnFailure.DROP
                && failed.failure().stage() != Failure.Stage.OUTPUT
                && !stage.problem()
                        .question()
                        .reference()
                        .equals(OptionalInt.of(stage.numbering().place(failed.system())));
    }

    void add(Ending.Failed failed) {
        bySystem.merge(
                failed.system(), failed, (known, fresh) -> fresh.replication() < known.replication() ? fresh : known);
    }

    /** Returns those of a stage's systems, by their places and in that order. */
    List<Ending.Failed> in(Stage stage) {
        return IntStream.range(0, bySystem.isEmpty() ? 0 : stage.problem().systems())
                .mapToObj(place -> bySystem.get(stage.numbering().number(place)))
                .filter(Objects::nonNull)
                .map(failed -> failed.renumbered(stage.numbering()::place))
                .toList();
    }
}
