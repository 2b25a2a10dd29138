package dev.winnow.coordinator.run;

import dev.winnow.protocol.Failure;
import dev.winnow.selection.decision.Decision;
import dev.winnow.selection.problem.Conditions;
import dev.winnow.selection.problem.Problem;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/** The replications that have failed for good, in a study that goes on without their systems. */
final class Drops {
    private final Problem problem;

    /** The earliest of each system. */
    private final Map<Integer, Ending.Failed> bySystem = new TreeMap<>();

    Drops(Problem problem) {
        this.problem = problem;
    }

    /**
     * A system isn't dropped for a missing output, which is a mistake in the study or the model. Nor is the baseline,
     * if the question is about it.
     */
    boolean allows(Ending.Failed failed) {
        return problem.conditions().onFailure() == Conditions.OnFailure.DROP
                && failed.failure().stage() != Failure.Stage.OUTPUT
                && !problem.question().reference().equals(OptionalInt.of(failed.system()));
    }

    void add(Ending.Failed failed) {
        bySystem.merge(
                failed.system(), failed, (known, fresh) -> fresh.replication() < known.replication() ? fresh : known);
    }

    /** Returns the failures of the systems that the decision left out. */
    List<Ending.Failed> in(Decision decision) {
        return of(system -> decision.verdict(system) == Decision.Verdict.FAILED);
    }

    List<Ending.Failed> of(IntPredicate systems) {
        return bySystem.values().stream()
                .filter(failed -> systems.test(failed.system()))
                .toList();
    }

    /** If no system was left, the fault is not in some corner of the study, and the run has failed. */
    Ending ending(Decision last) {
        List<Ending.Failed> dropped = in(last);
        return dropped.size() == problem.systems() ? dropped.get(0) : new Ending.Answered();
    }
}
