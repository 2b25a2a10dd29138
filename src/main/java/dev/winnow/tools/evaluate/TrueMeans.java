package dev.winnow.tools.evaluate;

import dev.winnow.api.Parameters;
import dev.winnow.protocol.Batch;
import dev.winnow.protocol.ModelSpec;
import dev.winnow.selection.decision.Guarantee;
import dev.winnow.selection.problem.Output;
import dev.winnow.selection.problem.Problem;
import dev.winnow.study.StudySpec;
import dev.winnow.worker.host.JavaModel;
import dev.winnow.worker.host.ModelException;
import dev.winnow.worker.host.WatchedParameters;
import java.util.Arrays;
import java.util.Optional;

/** Scores a selection against the systems' true means. */
final class TrueMeans {
    /** So that a system exactly delta behind counts the same, however its gap rounds. */
    private static final double ROUNDING = 1e-9;

    private final double[] oriented;
    private final double best;

    /** Differences far below this are rounding. */
    private final double scale;

    private TrueMeans(double[] means, Problem problem) {
        oriented = Arrays.stream(means).map(problem.goal()::orient).toArray();
        best = Arrays.stream(oriented).max().orElseThrow();
        scale = problem.absoluteDelta()
                .orElseGet(() -> best - Arrays.stream(oriented).min().orElseThrow());
    }

    /** Takes the study's {@code true-mean}s, or else asks its model. It is empty unless every system has one. */
    static Optional<TrueMeans> of(StudySpec study) throws ModelException {
        double[] means = of(study, study.problem().outputs().first());
        return Arrays.stream(means).anyMatch(Double::isNaN)
                ? Optional.empty()
                : Optional.of(new TrueMeans(means, study.problem()));
    }

    /** By system, with NaN for one that has none. A lone number, or the model's, is that of a bare output. */
    static double[] of(StudySpec study, Output output) throws ModelException {
        boolean isBare = study.problem().outputs().find(output, Batch.BARE) == 0;
        double[] means = new double[study.systems().size()];
        Arrays.setAll(means, system -> {
            double named = study.trueMeans().of(output.name(), system);
            return Double.isNaN(named) && isBare ? study.trueMeans().of(Output.BARE, system) : named;
        });
        if (isBare
                && Arrays.stream(means).anyMatch(Double::isNaN)
                && study.model().source() instanceof ModelSpec.InJava source) {
            try (JavaModel model = JavaModel.open(source, study.folder())) {
                for (int system = 0; system < means.length; system++) {
                    if (Double.isNaN(means[system])) {
                        Parameters parameters =
                                new WatchedParameters(study.argumentsOf(system), study.folder(), name -> {});
                        means[system] = model.trueMean(parameters).orElse(Double.NaN);
                    }
                }
            }
        }
        return means;
    }

    boolean isBest(int system) {
        return best - oriented[system] <= ROUNDING * scale;
    }

    /** Whether the selected system is less than delta from the best, or within the gap if no delta was reached. */
    boolean isGood(int selected, Guarantee statement) {
        if (statement.delta().isEmpty()) {
            return isWithin(selected, statement.gap().orElse(0));
        }
        return isBest(selected)
                || best - oriented[selected]
                        < (1 - ROUNDING) * statement.delta().getAsDouble();
    }

    boolean isWithin(int system, double gap) {
        return best - oriented[system] <= gap + ROUNDING * scale;
    }
}
