package dev.winnow.selection.race;

import dev.winnow.selection.decision.Guarantee;
import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.ProcedureContext;
import dev.winnow.selection.statistics.Constants;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An upper bound on each system's mean less the leader's, from their differences at the last look that both have had.
 * Only the best system's bounds against the others have to hold. Pairing is what common random numbers need, and among
 * a few independent systems it is tighter than two separate bounds.
 *
 * <p>A system that rests must catch up if the leader changes, so every observation is kept until its system is out.
 */
final class PairedBounds implements Scheme {
    /** Under a budget, only the rivals whose bound is at least this share of the gap are sampled. */
    private static final double SHARE_OF_GAP = 0.7;

    private static final int NONE = -1;

    private final ProcedureContext context;
    private final Samples samples;
    private final Width widths;
    private final AlphaSpending spending;
    private final PairedForecaster forecaster;
    private final double[][] values;
    private final @Nullable Differences[] fromLeader;
    private final double[] excess;

    /** The systems that were proven worse than some leader, and so aren't the best. */
    private final BitSet out = new BitSet();

    private int leader = NONE;

    PairedBounds(ProcedureContext context, Samples samples, Width widths, double alpha, Constants constants) {
        this.context = context;
        this.samples = samples;
        this.widths = widths;
        int systems = samples.systems();
        spending = new AlphaSpending(alpha / (systems - 1), samples.looks(), constants);
        values = new double[systems][0];
        fromLeader = new Differences[systems];
        excess = new double[systems];
        Arrays.fill(excess, Double.POSITIVE_INFINITY);
        forecaster = new PairedForecaster(this, samples, context);
    }

    @Override
    public void observe(int system, int index, double output) {
        if (out.get(system)) {
            return;
        }
        if (index == values[system].length) {
            Looks looks = samples.looks();
            values[system] = Arrays.copyOf(values[system], (int) looks.count(looks.within(index) + 1));
        }
        values[system][index] = output;
    }

    @Override
    public void update(int[] systems) {
        if (leader == NONE) {
            leader = context.tally().best(systems);
        }
        int challenger = leader;
        double lead = 0;
        for (int system : others()) {
            if (differences(system).sample().mean() > lead) {
                lead = differences(system).sample().mean();
                challenger = system;
            }
        }
        hold(challenger);
    }

    @Override
    public void hold(int system) {
        if (system != leader) {
            leader = system;
            Arrays.fill(fromLeader, null);
        }
        excess[leader] = 0;
        // The first bounds may show that a system with a wild shape can't be best, which narrows all the others.
        bound();
        bound();
        for (int other : others()) {
            if (excess[other] < 0) {
                out.set(other);
                values[other] = new double[0];
            }
        }
    }

    @Override
    public int leader() {
        return leader;
    }

    @Override
    public double leaderMean() {
        return context.tally().mean(leader);
    }

    @Override
    public double excess(int system) {
        return excess[system];
    }

    @Override
    public Guarantee.Basis basis() {
        return widths.basis();
    }

    @Override
    public Step next(int[] rivals) {
        double gap = Arrays.stream(rivals).mapToDouble(this::excess).max().orElseThrow();
        double least = context.problem().budget().isSet() ? SHARE_OF_GAP * gap : 0;
        int[] chosen =
                Arrays.stream(rivals).filter(rival -> excess[rival] >= least).toArray();
        int behind = Arrays.stream(chosen).map(this::commonLook).min().orElseThrow();
        Step step = new Step(samples);
        IntStream.concat(IntStream.of(leader), Arrays.stream(chosen))
                .filter(system -> samples.look(system) == behind)
                .forEach(step::add);
        return step;
    }

    @Override
    public Forecast forecast(int system, double tolerance) {
        return forecaster.forecast(system, tolerance);
    }

    /** How many observations it keeps. */
    long kept() {
        return Arrays.stream(values).mapToLong(row -> row.length).sum();
    }

    /** Pairs the first {@code count} observations of two systems that aren't out. They must have been consumed. */
    Differences differences(int first, int second, int count) {
        return Differences.of(values[first], values[second], count);
    }

    /** How far above their mean the bound on some differences would be at a look. */
    double widthAbove(Sample differences, Sample first, Sample second, int look) {
        return widths.above(differences, first, second, spending.at(look));
    }

    private void bound() {
        int[] others = others();
        Shape shape = new Shape();
        shape.add(samples.of(leader));
        for (int system : others) {
            if (excess[system] >= 0) {
                shape.add(samples.of(system));
                shape.add(differences(system));
            }
        }
        widths.learn(shape);
        for (int system : others) {
            Sample sample = differences(system).sample();
            excess[system] =
                    sample.mean() + widthAbove(sample, samples.of(system), samples.of(leader), commonLook(system));
        }
    }

    private int[] others() {
        return IntStream.range(0, values.length)
                .filter(system -> system != leader && !out.get(system))
                .toArray();
    }

    private int commonLook(int system) {
        return Math.min(samples.look(system), samples.look(leader));
    }

    private Differences differences(int system) {
        int count = (int) samples.looks().count(commonLook(system));
        Differences known = fromLeader[system];
        if (known == null || known.sample().count() != count) {
            known = differences(system, leader, count);
            fromLeader[system] = known;
        }
        return known;
    }
}
