package dev.winnow.tools.plan;

import dev.winnow.coordinator.run.Ending;
import dev.winnow.coordinator.store.Batches;
import dev.winnow.protocol.Batch;
import dev.winnow.run.CutShortException;
import dev.winnow.run.Engine;
import dev.winnow.run.RunOptions;
import dev.winnow.selection.ProcedureKind;
import dev.winnow.selection.ProcedureSpec;
import dev.winnow.selection.problem.Budget;
import dev.winnow.selection.problem.Conditions;
import dev.winnow.selection.problem.Delta;
import dev.winnow.selection.problem.Goal;
import dev.winnow.selection.problem.Objective;
import dev.winnow.selection.problem.Prior;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.question.Best;
import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.Procedure;
import dev.winnow.selection.sampling.ProcedureContext;
import dev.winnow.study.StudySpec;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The first replications of each of a study's systems. They have the study's own seeds, so a real run will begin with
 * the very same.
 */
public record Pilot(StudySpec study, List<Batch> batches) {
    /** Runs this many observations of each system. */
    public static Pilot run(StudySpec study, int observations, Engine engine, RunOptions options) throws IOException {
        return run(study, Math.multiplyExact(observations, study.problem().average()), List.of(), engine, options);
    }

    /** Runs as many again. */
    Pilot doubled(Engine engine, RunOptions options) throws IOException {
        return run(study, 2 * replications(), batches, engine, options);
    }

    private static Pilot run(StudySpec study, int count, List<Batch> known, Engine engine, RunOptions options)
            throws IOException {
        Problem problem = study.problem();
        double[][] outputs = new double[problem.systems()][count];
        double[][][] controls = new double[problem.systems()][count][];
        ProcedureKind kind = new ProcedureKind(
                "pilot",
                (context, spec) -> new PilotProcedure(context, outputs, controls),
                (spec, same) -> same.promiseNothing("A pilot decides nothing."),
                Set.of(),
                List.of());
        Prior prior = new Prior(known.stream().collect(Collectors.toMap(Batch::system, Batches::rows)), Map.of());
        // The pilot takes the outputs as they are, so it asks a plain question of its own.
        Best plain = new Best(new Objective(problem.outputs().first(), Goal.MAXIMIZE, Optional.of(Delta.of(1))));
        List<String> name = List.of(problem.outputs().first().name());
        StudySpec raw = study.with(new Problem(
                        problem.names(),
                        plain,
                        problem.confidence(),
                        Budget.NONE,
                        1,
                        Problem.Streams.INDEPENDENT,
                        problem.outputs(),
                        Conditions.NONE,
                        prior))
                .with(new ProcedureSpec(kind, Map.of()));
        Ending ending = engine.run(raw, options).ending();
        if (!(ending instanceof Ending.Answered)) {
            throw new CutShortException(ending, study);
        }
        return new Pilot(
                study,
                IntStream.range(0, problem.systems())
                        .mapToObj(system ->
                                new Batch(system, 0, name, new double[][] {outputs[system]}, controls[system]))
                        .toList());
    }

    /** How many replications each system has. */
    public int replications() {
        return batches.get(0).count();
    }

    private static final class PilotProcedure implements Procedure {
        private final ProcedureContext context;
        private final double[][] outputs;
        private final double[][][] controls;

        PilotProcedure(ProcedureContext context, double[][] outputs, double[][][] controls) {
            this.context = context;
            this.outputs = outputs;
            this.controls = controls;
        }

        @Override
        public void step() {
            if (context.isStarting()) {
                context.visitAll(outputs[0].length);
            } else {
                context.select(0);
            }
        }

        @Override
        public void foresee(int system, int index, double output, double[] row) {
            if (index < outputs[system].length) {
                outputs[system][index] = output;
                controls[system][index] = row;
            }
        }

        @Override
        public boolean assumesNormality() {
            return false;
        }

        @Override
        public Forecast forecast(int system) {
            return Forecast.exactly(outputs[system].length);
        }
    }
}
