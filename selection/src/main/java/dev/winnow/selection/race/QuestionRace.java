package dev.winnow.selection.race;

import static java.util.Objects.requireNonNull;

import dev.winnow.selection.decision.Decision;
import dev.winnow.selection.decision.MeanBounds;
import dev.winnow.selection.decision.Ruling;
import dev.winnow.selection.problem.Delta;
import dev.winnow.selection.problem.Objective;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.sampling.AnytimeProcedure;
import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.ProcedureContext;
import dev.winnow.selection.statistics.Constants;
import dev.winnow.selection.statistics.Ranking;
import dev.winnow.selection.statistics.Tally;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The race for every question that isn't plain. Each step takes the new looks, has the question judge the bounds, and
 * samples the systems that it asks for. The others rest, and come back if the question comes to need them.
 */
public final class QuestionRace implements AnytimeProcedure {
    /** The most looks that a step takes a system on by. */
    private static final int LONGEST_STRIDE = 4;

    /** Under a budget, a step takes the systems that are at least this share as urgent as the most. */
    private static final double SHARE_OF_MOST_URGENT = 0.5;

    /** It takes more until it adds this share to the observations, since each step goes through all systems. */
    private static final double LEAST_STEP = 0.03;

    private final ProcedureContext context;
    private final Problem problem;
    private final Samples samples;
    private final QuestionBounds bounds;
    private final QuestionForecaster forecaster;
    private int[] advancing = {};
    private boolean hasStarted;
    private @Nullable Ruling ruling;
    private @Nullable Decision decision;

    public QuestionRace(ProcedureContext context, int firstLook, Constants constants) {
        this.context = context;
        problem = context.problem();
        samples = new Samples(problem.systems(), new Looks(firstLook));
        bounds = new QuestionBounds(context, samples, constants);
        forecaster = new QuestionForecaster(context, samples.looks());
    }

    @Override
    public void step() {
        if (!hasStarted) {
            hasStarted = true;
            advancing = atFirst().toArray();
            IntStream.of(advancing)
                    .forEach(system -> context.visit(system, samples.looks().count(0)));
            if (advancing.length > 0) {
                return;
            }
        }

        Ruling now = judge(advancing);
        long left = context.budgetLeft();
        if (now.isSettled() || left <= 0) {
            selectNow();
            return;
        }
        advancing = next(now).ask(context, left);
    }

    @Override
    public Optional<Decision> decision() {
        return Optional.ofNullable(decision);
    }

    @Override
    public void selectNow() {
        decision = new DecisionBuilder(problem, bounds, requireNonNull(ruling)).atTheEnd();
        context.conclude();
    }

    @Override
    public void takeStock(Tally inHand, Intake intake) {
        Looks looks = samples.looks();
        if (decision != null
                || IntStream.of(advancing)
                        .allMatch(system -> inHand.count(system) >= looks.count(0) || context.isDropped(system))) {
            int[] seen = IntStream.range(0, problem.systems())
                    .filter(system -> inHand.count(system) >= looks.count(0))
                    .toArray();
            IntStream.of(seen).forEach(system -> intake.consumeUpTo(system, looks.roundDown(inHand.count(system))));
            judge(IntStream.concat(IntStream.of(seen), IntStream.of(advancing))
                    .distinct()
                    .toArray());
            // What lies beyond a system's last look gives no new bound, but the report's means include it.
            IntStream.of(seen).forEach(system -> intake.consumeUpTo(system, inHand.count(system)));
            judge(new int[0]);
        }
    }

    @Override
    public boolean assumesNormality() {
        return false;
    }

    @Override
    public Forecast forecast(int system) {
        return forecaster.forecast(system);
    }

    /** If every goal is exact, the question says whom to look at, and only the baseline is needed for the report. */
    private IntStream atFirst() {
        boolean needsAll = !problem.objectives().stream().allMatch(Objective::isExact);
        return IntStream.range(0, problem.systems())
                .filter(system -> (needsAll && bounds.feasibility(system) != MeanBounds.Feasibility.BREAKS)
                        || (problem.conditions().isBaseline(system)
                                && !problem.outputsAtStake().isEmpty()));
    }

    /** Takes the new looks of these systems, and asks the question. */
    private Ruling judge(int[] systems) {
        bounds.drop(IntStream.of(systems)
                .filter(system ->
                        context.isDropped(system) && bounds.feasibility(system) != MeanBounds.Feasibility.DROPPED)
                .toArray());
        bounds.update(IntStream.of(systems)
                .filter(system -> !context.isDropped(system) && samples.update(system, context.tally()))
                .toArray());
        Ruling now = problem.blankRuling();
        problem.question().judge(bounds, now);
        for (int system = 0; system < problem.systems(); system++) {
            if (now.contends(system)) {
                context.wake(system);
            } else {
                context.rest(system);
            }
        }
        ruling = now;
        decision = new DecisionBuilder(problem, bounds, now).soFar();
        return now;
    }

    /** A budget can't pay for all that is open, so it goes to the most urgent. */
    private Step next(Ruling now) {
        int[] wanted = IntStream.of(context.survivors().toArray())
                .filter(system -> now.growth(system) > 0)
                .toArray();
        double urgent = !problem.budget().isSet()
                ? 0
                : SHARE_OF_MOST_URGENT
                        * IntStream.of(wanted)
                                .mapToDouble(now::urgency)
                                .filter(Double::isFinite)
                                .max()
                                .orElse(0);
        Ranking ranking = new Ranking(wanted, system -> Math.min(urgent, now.urgency(system)));
        Step step = new Step(samples);
        while (ranking.hasNext() && (ranking.nextKey() == urgent || step.cost() < LEAST_STEP * context.asked())) {
            int system = ranking.next();
            refuseIfEndless(system);
            step.add(system, lookAfter(system, now.growth(system)));
        }
        return step;
    }

    private int lookAfter(int system, double growth) {
        int next = samples.look(system) + 1;
        int wanted = samples.looks().within((int) (growth * bounds.count(system)));
        return Math.max(next, Math.min(wanted, next + LONGEST_STRIDE - 1));
    }

    private void refuseIfEndless(int system) {
        for (int at = 0; at < problem.objectives().size(); at++) {
            if (problem.objectives().get(at).delta().filter(Delta::isRelative).isPresent()
                    && bounds.count(system) > 0) {
                bounds.sample(at, system).ifPresent(sample -> ZeroMeanCheck.refuseIfHopeless(problem, system, sample));
            }
        }
    }
}
