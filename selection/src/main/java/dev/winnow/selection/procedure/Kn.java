package dev.winnow.selection.procedure;

import dev.winnow.selection.Forecast;
import dev.winnow.selection.Observation;
import dev.winnow.selection.Problem;
import dev.winnow.selection.Procedure;
import dev.winnow.selection.Sampling;

/** Kim and Nelson (2001): screen, take one more from each survivor, and again until one is left. */
final class Kn implements Procedure {
    private final Sampling sampling;
    private final PairedSample firstStage;
    private final Triangle triangle;
    private final TriangleScreen screen;
    private final TriangleForecaster forecaster;

    Kn(Sampling sampling, ProcedureSpec spec) {
        Problem problem = sampling.problem();
        this.sampling = sampling;
        firstStage = new PairedSample(problem.systems(), spec.firstStage());
        triangle = Triangle.kimNelson(firstStage, problem);
        screen = new TriangleScreen(triangle, sampling.tally(), problem.systems());
        forecaster = new TriangleForecaster(triangle, sampling);
    }

    @Override
    public void step() {
        if (sampling.isStarting()) {
            sampling.visitAll(firstStage.size());
            return;
        }
        int[] contenders = sampling.survivors().toArray();
        screen.screen(contenders, sampling::eliminate);
        if (sampling.selectSoleSurvivor()) {
            return;
        }
        if (sampling.tally().count(contenders[0]) == firstStage.size()) {
            triangle.checkReach(sampling);
        }
        sampling.visitAll(1);
    }

    @Override
    public void observe(Observation observation) {
        firstStage.offer(observation.system(), observation.index(), observation.output());
    }

    @Override
    public Forecast forecast(int system) {
        return forecaster.forecast(system);
    }
}
