package dev.winnow.selection.race;

import dev.winnow.selection.decision.Decision;
import dev.winnow.selection.decision.Guarantee;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.question.Best;
import dev.winnow.selection.sampling.AnytimeProcedure;
import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.Preview;
import dev.winnow.selection.sampling.ProcedureContext;
import dev.winnow.selection.statistics.Constants;
import dev.winnow.selection.statistics.Normal;
import dev.winnow.selection.statistics.Ranking;
import dev.winnow.selection.statistics.Tally;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Samples until the bounds answer a plain question, or the budget is spent. Each step takes the new looks, asks the
 * question, lets the systems rest that it rejects, and has the scheme choose who goes on. A system that rests isn't
 * out: it comes back if the bounds come to allow that it is a rival.
 */
public final class Race implements AnytimeProcedure {
    /** Among more independent systems than this, separate bounds take fewer replications than paired ones. */
    private static final int MOST_PAIRED = 20;

    /** With common random numbers, paired bounds take fewer up to this many systems. */
    private static final int MOST_PAIRED_IN_COMMON = 10_000;

    /** Paired bounds keep observations. Beyond this many, 128 MB, separate bounds take over. */
    private static final long MOST_KEPT = 1 << 24;

    /** The share of alpha that is set aside for that. */
    private static final double RESERVE = 0.05;

    /** From this many systems on, the first look is most of the cost, and the pooled shape makes up for a small one. */
    private static final int MANY = 1000;

    /** A race that ends early goes to the largest mean less this many standard errors. */
    private static final double LUCK = 1;

    private final ProcedureContext context;
    private final Problem problem;
    private final Best question;
    private final Constants constants;
    private final long mostKept;
    private final Samples samples;
    private final Width widths;
    private final ZeroMeanCheck zeroMeanCheck;
    private Scheme scheme;
    private int[] advancing;
    private @Nullable Decision decision;

    public Race(ProcedureContext context, int firstLook, Constants constants) {
        this(context, firstLook, constants, MOST_KEPT);
    }

    Race(ProcedureContext context, int firstLook, Constants constants, long mostKept) {
        this.context = context;
        this.constants = constants;
        this.mostKept = mostKept;
        problem = context.problem();
        question = new Best(problem.objectives().get(0));
        samples = new Samples(problem.systems(), new Looks(firstLook));
        widths = Width.of(problem.outputs().first(), problem.goal(), problem.systems());
        zeroMeanCheck = new ZeroMeanCheck(context);
        scheme = suitsPairs(problem) && (long) firstLook * problem.systems() <= mostKept
                ? new PairedBounds(context, samples, widths, (1 - RESERVE) * problem.alpha(), constants)
                : new SeparateBounds(context, samples, widths, problem.alpha(), constants);
        advancing = context.survivors().toArray();
    }

    /** The count of the first look, unless the study gives one. */
    public static int firstLook(int systems, Problem.Streams streams) {
        return systems < MANY || (streams == Problem.Streams.COMMON && systems <= MOST_PAIRED_IN_COMMON) ? 10 : 4;
    }

    /** About how many observations each of two equal systems needs. */
    static double deadHeat(double variance, double tolerance) {
        return variance == 0 ? 0 : 25 * variance / (tolerance * tolerance);
    }

    @Override
    public void step() {
        if (context.isStarting()) {
            context.visitAll(samples.looks().count(0));
            return;
        }
        boolean isFirst = decision == null;
        Decision now = judge(advancing);
        if (now.selected().isPresent()) {
            select(now);
            return;
        }
        long left = context.budgetLeft();
        if (left <= 0) {
            selectNow();
            return;
        }
        zeroMeanCheck.beforeGoingOn(scheme.leader());
        if (isFirst && problem.absoluteDelta().isPresent() && !problem.budget().isSet()) {
            context.mightNeed(scheme.leader(), deadHeat(context.tally().variance(scheme.leader()), problem.delta()));
        }
        advancing = scheme.next(rivals()).ask(context, left);
    }

    @Override
    public void observe(int system, int index, double output) {
        scheme.observe(system, index, output);
        zeroMeanCheck.observe(output);
    }

    @Override
    public Optional<Decision> decision() {
        return Optional.ofNullable(decision);
    }

    @Override
    public void selectNow() {
        Decision last = favour(context.tally());
        Guarantee proven = last.statement();
        if (last.selected().isPresent()) {
            select(last);
        } else if (proven.gap().isEmpty()) {
            select(Decision.selecting(
                    scheme.leader(),
                    problem.promiseNothing(
                            "The budget ran out while some system had given only equal outputs, which bound nothing."
                                    + " Raise it, or give the output's 'range'.")));
        } else {
            Guarantee promise = proven.ofSelection(OptionalDouble.empty());
            select(Decision.selecting(
                    scheme.leader(),
                    problem.question().delta().isPresent()
                            ? promise.withShortfall("The budget ran out before the gap was within delta.")
                            : promise));
        }
    }

    @Override
    public void takeStock(Tally inHand, Intake intake) {
        Looks looks = samples.looks();
        int[] all = IntStream.range(0, problem.systems()).toArray();
        if (Arrays.stream(all).allMatch(system -> inHand.count(system) >= looks.count(0))) {
            for (int system : all) {
                intake.consumeUpTo(system, looks.roundDown(inHand.count(system)));
            }
            if (judge(all).selected().isEmpty()) {
                decision = favour(inHand);
            }
        }
    }

    @Override
    public boolean assumesNormality() {
        return false;
    }

    @Override
    public Forecast forecast(int system) {
        Preview preview = context.outputs().preview();
        if (preview.count(system) < samples.looks().count(0)) {
            return Forecast.exactly(0);
        }
        double mean = decision == null ? preview.mean(system) : scheme.leaderMean();
        Forecast untilSettled = scheme.forecast(
                system, problem.question().delta().map(delta -> delta.at(mean)).orElse(0.0));
        if (!problem.budget().isSet()) {
            return untilSettled;
        }
        // A budget may leave the system anywhere from where it is to twice its share of the whole.
        double needed = context.needed(system);
        double budget = context.likelyBudget();
        double growth = Math.min(2 * budget / context.asked(), 1 + (budget - context.asked()) / needed);
        return z -> Math.min(untilSettled.enough(z), needed * Math.pow(growth, Normal.below(z)));
    }

    /**
     * Bounds on a difference lose to separate ones under a range, where a difference has twice the range. Under a
     * budget alone they lose too, since they spread the observations more evenly than finding the best calls for.
     */
    private static boolean suitsPairs(Problem problem) {
        if (problem.streams() == Problem.Streams.COMMON) {
            return problem.systems() <= MOST_PAIRED_IN_COMMON;
        }
        return problem.range().isEmpty()
                && problem.systems() <= (problem.question().delta().isPresent() ? MOST_PAIRED : 2);
    }

    /** Takes the new looks of these systems, and asks the question. */
    private Decision judge(int[] systems) {
        int[] looked = Arrays.stream(systems)
                .filter(system -> samples.update(system, context.tally()))
                .toArray();
        for (int system : looked) {
            Sample sample = samples.of(system);
            context.requireFinite(system, sample.variance() + sample.reach());
        }
        scheme.update(looked);
        if (scheme instanceof PairedBounds paired && paired.kept() > mostKept) {
            scheme = new SeparateBounds(context, samples, widths, RESERVE * problem.alpha(), constants);
            scheme.update(IntStream.range(0, problem.systems()).toArray());
        }
        Decision now = question.decide(scheme, problem);
        for (int system = 0; system < problem.systems(); system++) {
            if (now.verdict(system) == Decision.Verdict.REJECTED) {
                context.rest(system);
            } else {
                context.wake(system);
            }
        }
        decision = now;
        return now;
    }

    private int[] rivals() {
        return Arrays.stream(context.survivors().toArray())
                .filter(system -> system != scheme.leader())
                .toArray();
    }

    /**
     * The leader is the system of which most is proven, and may not be the likeliest best. This puts the likeliest in
     * its place. Paired differences have already done so, if the systems share their random numbers.
     */
    private Decision favour(Tally tally) {
        if (problem.streams() == Problem.Streams.INDEPENDENT || !(scheme instanceof PairedBounds)) {
            // One deviation serves all, so that among equal counts the largest mean wins.
            double deviation = Math.sqrt(tally.variance(scheme.leader()));
            IntToDoubleFunction merit =
                    system -> tally.mean(system) - LUCK * deviation / Math.sqrt(tally.count(system));
            scheme.hold(new Ranking(context.survivors().toArray(), merit).next());
        }
        return question.decide(scheme, problem);
    }

    private void select(Decision last) {
        decision = last;
        zeroMeanCheck.atTheEnd(scheme.leader());
        context.select(scheme.leader());
    }
}
