package dev.winnow.selection.race;

import dev.winnow.selection.problem.Delta;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.problem.RefusalException;
import dev.winnow.selection.sampling.ProcedureContext;
import java.util.Locale;

/**
 * A relative delta is a share of the selected mean. Around a mean of zero it vanishes, and no sample is large enough.
 */
final class ZeroMeanCheck {
    private static final double STANDARD_ERRORS = 3;

    /** A mean that this many observations can't tell from zero would need millions more. */
    private static final int PATIENCE = 1000;

    /** Outputs of one sign have a mean that isn't zero as soon as one of them isn't, so a rare event gets longer. */
    private static final int PATIENCE_WITH_ONE_SIGN = 10_000;

    private static final String REMEDY = " Give delta in the output's unit, or give a budget.";

    private final ProcedureContext context;
    private final boolean isRelative;
    private boolean sawPositive;
    private boolean sawNegative;

    ZeroMeanCheck(ProcedureContext context) {
        this.context = context;
        isRelative =
                context.problem().question().delta().filter(Delta::isRelative).isPresent();
    }

    void observe(double output) {
        sawPositive |= output > 0;
        sawNegative |= output < 0;
    }

    /** Refuses to go on with a race that only a budget could end. */
    void beforeGoingOn(int leader) {
        Sample sample = Sample.of(context.tally(), leader);
        boolean hasBothSigns = sawPositive && sawNegative;
        boolean isHopeless = hasBothSigns
                ? sample.count() >= PATIENCE && isNearZero(sample)
                : sample.count() >= PATIENCE_WITH_ONE_SIGN && sample.mean() == 0;
        if (isRelative && isHopeless && !context.problem().budget().isSet()) {
            throw new RefusalException("delta", explain(context.problem(), leader, sample) + REMEDY);
        }
    }

    /** Refuses to go on with any system whose mean can't be told from zero, whatever its outputs' signs. */
    static void refuseIfHopeless(Problem problem, int system, Sample sample) {
        if (sample.count() >= PATIENCE_WITH_ONE_SIGN
                && isNearZero(sample)
                && !problem.budget().isSet()) {
            throw new RefusalException("delta", explain(problem, system, sample) + REMEDY);
        }
    }

    void atTheEnd(int selected) {
        Sample sample = Sample.of(context.tally(), selected);
        if (isRelative && isNearZero(sample)) {
            context.warn(explain(context.problem(), selected, sample)
                    + " A delta in the output's unit would suit this study better.");
        }
    }

    private static boolean isNearZero(Sample sample) {
        return Math.abs(sample.mean()) <= STANDARD_ERRORS * sample.standardError();
    }

    private static String explain(Problem problem, int leader, Sample sample) {
        return String.format(
                Locale.ROOT,
                "A relative delta is a share of a system's mean, but after %,d replications the mean of '%s'"
                        + " can't be told from zero.",
                sample.count() * problem.average(),
                problem.names().get(leader));
    }
}
