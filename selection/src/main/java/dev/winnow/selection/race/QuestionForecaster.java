package dev.winnow.selection.race;

import dev.winnow.selection.problem.Constraint;
import dev.winnow.selection.problem.Objective;
import dev.winnow.selection.problem.Output;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.problem.Question;
import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.ProcedureContext;
import java.util.stream.IntStream;

/**
 * Forecasts for {@link QuestionRace}. A system lasts until its goals are settled, or until it is seen to break a
 * constraint. Either takes the count at which a bound's width is the distance that it has to clear.
 */
record QuestionForecaster(ProcedureContext context, Looks looks) {
    /** About how many standard errors wide a bound is. */
    private static final double WIDTH = 3.5;

    /** A forecast is at most this many times the count in hand. */
    private static final double HORIZON = 300;

    Forecast forecast(int system) {
        Problem problem = context.problem();
        int inHand = context.outputs().preview().count(system);
        if (inHand < looks.count(0) || context.needed(system) == 0) {
            return Forecast.exactly(0);
        }

        double most = Math.min(HORIZON * inHand, 2 * context.likelyBudget() * context.needed(system) / context.asked());
        return z -> {
            double settled = 0;
            for (Objective objective : problem.objectives()) {
                if (objective.quantity() instanceof Output output) {
                    settled = Math.max(settled, forGoal(objective, output, system, z));
                }
            }
            double broken = Double.POSITIVE_INFINITY;
            for (Constraint constraint : problem.constraints()) {
                if (constraint.quantity() instanceof Output output) {
                    double slack = constraint.slack(mean(output, system));
                    double count = toClear(
                            output,
                            system,
                            constraint.tolerance() / 2,
                            Math.abs(slack + constraint.tolerance() / 2),
                            z);
                    broken = slack < -constraint.tolerance() / 2 ? Math.min(broken, count) : broken;
                    settled = Math.max(settled, count);
                }
            }
            return looks.count(looks.within((int) Math.max(looks.count(0), Math.min(most, Math.min(settled, broken)))));
        };
    }

    private double forGoal(Objective objective, Output output, int system, double z) {
        double mean = mean(output, system);
        double tolerance = objective.deltaAt(mean);
        // Where two systems are compared, their bounds share the tolerance.
        return switch (context.problem().question().opponent()) {
            case NONE -> toClear(output, system, tolerance, 0, z);
            case ONE -> toClear(output, system, tolerance / 2, Math.abs(mean - mean(output, opponent(system))) / 2, z);
            case ANY -> {
                double error = Math.sqrt(context.inHand(output).variance(system) / context.needed(system));
                yield toClear(output, system, tolerance / 2, error, z);
            }
        };
    }

    /** The baseline, or the system on the other side of the last place. */
    private int opponent(int system) {
        Question question = context.problem().question();
        if (question.reference().isPresent()) {
            return question.reference().getAsInt();
        }
        int[] leaders = context.outputs().preview().leaders();
        int places = Math.min(question.upperBoundsAtStake(leaders.length), leaders.length - 1);
        if (places < 1) {
            return system;
        }
        return IntStream.of(leaders).limit(places).anyMatch(leader -> leader == system)
                ? leaders[places]
                : leaders[places - 1];
    }

    private double toClear(Output output, int system, double tolerance, double distance, double z) {
        Sample sample = Sample.of(context.inHand(output), system);
        double room = tolerance + Math.max(0, distance - z * sample.standardError());
        return sample.hasVaried()
                ? WIDTH * WIDTH * sample.variance() / (room * room) * Math.exp(z * Math.sqrt(2.0 / sample.count()))
                : 0;
    }

    private double mean(Output output, int system) {
        return context.termsOf(output).orient(context.inHand(output).mean(system));
    }
}
