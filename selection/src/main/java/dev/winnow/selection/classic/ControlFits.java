package dev.winnow.selection.classic;

import static java.util.Objects.requireNonNull;

import dev.winnow.selection.problem.RefusalException;
import dev.winnow.selection.sampling.ProcedureContext;
import dev.winnow.selection.statistics.Regression;
import dev.winnow.selection.statistics.Tally;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/** Each system's regression of its first outputs on their controls, and the checks that go with it. */
final class ControlFits {
    /** The chance of a false alarm about a control's mean, were controls normal. Most are skewed, so it is small. */
    private static final double SURPRISE = 1e-5;

    private final ProcedureContext context;
    private final Option<Integer> setting;
    private final int size;
    private final double[][] outputs;
    private final double[][][] controls;
    private final @Nullable Regression[] fits;

    /** For each system, the controls that have arrived and aren't consumed. */
    private final List<Deque<double[]>> waiting;

    /** For each system, the consumed values of each control. */
    private final @Nullable Tally[] consumed;

    private boolean reviewed;
    private boolean doubtedAMean;

    /** The setting gives the number of observations to fit on. */
    ControlFits(ProcedureContext context, Settings settings, Option<Integer> setting) {
        int systems = context.problem().systems();
        this.context = context;
        this.setting = setting;
        size = settings.get(setting);
        outputs = new double[systems][size];
        controls = new double[systems][size][];
        fits = new Regression[systems];
        waiting =
                Stream.<Deque<double[]>>generate(ArrayDeque::new).limit(systems).toList();
        consumed = new Tally[systems];
    }

    int size() {
        return size;
    }

    /** Takes an observation as it arrives, and makes the fit once there are enough. */
    void foresee(int system, int index, double output, double[] row) {
        waiting.get(system).add(row);
        if (index < size) {
            outputs[system][index] = output;
            controls[system][index] = index == 0 ? row : Arrays.copyOf(row, controls[system][0].length);
        }
        if (index == size - 1) {
            fits[system] = new Regression(outputs[system], controls[system]);
        }
    }

    /** Checks the controls of the observation that is being consumed. */
    void observe(int system, int index) {
        double[] row = waiting.get(system).remove();
        if (row.length == 0 && index == 0) {
            throw new RefusalException(
                    "procedure",
                    "This procedure needs control variates, but the model gave none for " + name(system)
                            + ". Have it give some, or use kn.");
        }
        Tally tally = consumed[system] == null ? new Tally(row.length) : requireNonNull(consumed[system]);
        consumed[system] = tally;
        if (row.length != tally.systems() || Arrays.stream(row).anyMatch(Double::isNaN)) {
            throw new RefusalException(
                    "model",
                    "The number of controls of " + name(system) + " changed from " + tally.systems()
                            + " at observation " + index + ". Every replication of a system must give the same ones.");
        }
        for (int q = 0; q < row.length; q++) {
            tally.add(q, row[q]);
        }
    }

    boolean isFitted(int system) {
        return fits[system] != null;
    }

    Regression fit(int system) {
        return requireNonNull(fits[system]);
    }

    /** A row of the wrong length is refused if it is ever consumed; until then, any value will do. */
    double controlled(int system, double output, double[] row) {
        Regression fit = fit(system);
        return row.length == fit.width() ? fit.controlled(output, row) : output;
    }

    /** One of the observations that the fit was made on. */
    double controlled(int system, int index) {
        return controlled(system, outputs[system][index], controls[system][index]);
    }

    /** Call it when every system has been fitted. */
    void reviewOnce() {
        if (reviewed) {
            return;
        }
        reviewed = true;
        int idle = -1;
        for (int system = fits.length - 1; system >= 0; system--) {
            Regression fit = fit(system);
            if (size <= fit.rank() + 2) {
                throw new RefusalException(
                        setting.key(),
                        "'" + setting.key() + "' is " + size + ", but must be more than the number of controls plus 2,"
                                + " and " + name(system) + " has " + fit.width() + ".");
            }
            idle = fit.rank() < fit.width() ? system : idle;
        }
        if (idle >= 0) {
            Regression fit = fit(idle);
            int control = IntStream.range(0, fit.width())
                    .filter(q -> !fit.isFitted(q))
                    .findFirst()
                    .orElseThrow();
            context.warn("Control " + (control + 1) + " of " + name(idle) + " is constant, or follows from the"
                    + " controls before it. Every such control is left out of its system's fit.");
        }
        checkMeans();
    }

    /** A t test of each control, whose mean should be zero. It warns once. */
    void checkMeans() {
        for (int system = 0; system < fits.length && !doubtedAMean; system++) {
            Tally tally = requireNonNull(consumed[system]);
            for (int q = 0; q < tally.systems() && !doubtedAMean; q++) {
                double t = Math.abs(tally.mean(q)) / Math.sqrt(tally.variance(q) / tally.count(q));
                double level = SURPRISE / (2.0 * fits.length * tally.systems());
                if (fit(system).isFitted(q)
                        && TDistribution.of(tally.count(q) - 1).survivalProbability(t) < level) {
                    doubtedAMean = true;
                    context.warn(String.format(
                            Locale.ROOT,
                            "Control %d of %s averages %+.3g from its stated mean, which is %.0f standard errors."
                                    + " If that mean is wrong, the guarantee doesn't hold.",
                            q + 1,
                            name(system),
                            tally.mean(q),
                            t));
                }
            }
        }
    }

    private String name(int system) {
        return "'" + context.problem().names().get(system) + "'";
    }
}
