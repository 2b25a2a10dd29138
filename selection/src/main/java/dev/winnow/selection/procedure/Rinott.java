package dev.winnow.selection.procedure;

import dev.winnow.selection.Forecast;
import dev.winnow.selection.Observation;
import dev.winnow.selection.Problem;
import dev.winnow.selection.Procedure;
import dev.winnow.selection.Sampling;

/** Rinott (1978): a first stage for the variances, a second sized by them, and the largest mean wins. */
final class Rinott implements Procedure {
    private final Sampling sampling;
    private final int firstStage;
    private final double h;
    private final double[] total;
    private boolean inSecondStage;

    Rinott(Sampling sampling, ProcedureSpec spec) {
        Problem problem = sampling.problem();
        this.sampling = sampling;
        firstStage = spec.firstStage();
        h = spec.constants().rinott(problem.systems(), problem.alpha(), firstStage);
        total = new double[problem.systems()];
    }

    @Override
    public void step() {
        int[] systems = sampling.survivors().toArray();
        if (sampling.isStarting()) {
            sampling.visitAll(firstStage);
        } else if (inSecondStage) {
            sampling.select(sampling.tally().best(systems));
        } else {
            inSecondStage = true;
            for (int system : systems) {
                sampling.visit(system, total[system] - firstStage);
            }
        }
    }

    @Override
    public void observe(Observation observation) {
        if (observation.index() == firstStage - 1) {
            double scale = h / sampling.problem().delta();
            total[observation.system()] =
                    Math.ceil(scale * scale * sampling.tally().variance(observation.system()));
        }
    }

    @Override
    public Forecast forecast(int system) {
        return Forecast.exactly(total[system]);
    }
}
