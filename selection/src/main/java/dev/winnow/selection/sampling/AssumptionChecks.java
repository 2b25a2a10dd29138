package dev.winnow.selection.sampling;

import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.statistics.Tally;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Warns of what casts doubt on a selection, and withdraws a promise that the data contradict. */
final class AssumptionChecks {
    private final Sampling sampling;
    private final Problem problem;

    // Both are null if the procedure assumes no normality, or has nothing to compare.
    private final @Nullable SkewCheck skew;
    private final @Nullable NormalityCheck normality;

    private Optional<String> withdrawal = Optional.empty();

    AssumptionChecks(Sampling sampling, Procedure procedure) {
        this.sampling = sampling;
        problem = sampling.problem();
        boolean applies = procedure.assumesNormality() && problem.systems() > 1;
        Tally compared = procedure.derived().orElse(sampling.outputs()).tally();
        skew = applies ? new SkewCheck(problem, compared, sampling::warn) : null;
        normality = applies ? new NormalityCheck(problem, sampling.tally()) : null;
    }

    void observe(int system, double output) {
        if (normality != null) {
            normality.observe(system, output, sampling.needed(system));
        }
    }

    void checkShape() {
        if (normality != null && skew != null && withdrawal.isEmpty()) {
            normality.objection().ifPresentOrElse(this::withdraw, skew::run);
        }
    }

    /** The leader was selected, or leads a run that was stopped, by this tally. */
    void checkTies(int leader, Tally tally) {
        sampling.ties().of(leader, tally).ifPresent(tie -> {
            String both = "'" + problem.names().get(leader) + "' and '"
                    + problem.names().get(tie.other()) + "'";
            sampling.warn(both + " tied, with the same mean. The data don't show that either is the better.");
            if (tie.isTwin() && normality != null && withdrawal.isEmpty()) {
                withdraw("the differences between " + both + " have no variance");
            }
        });
    }

    /** Why nothing can be promised, if that is so. */
    Optional<String> withdrawal() {
        return withdrawal;
    }

    private void withdraw(String objection) {
        String why = "This procedure assumes normal outputs, but " + objection + ", so its promise is withdrawn."
                + " The default procedure, race, allows for such outputs.";
        withdrawal = Optional.of(why);
        sampling.warn(why);
    }
}
