package dev.winnow.selection.race;

import dev.winnow.selection.decision.Ruling;
import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.ProcedureContext;
import dev.winnow.selection.sampling.Trails;
import dev.winnow.selection.statistics.Constants;
import dev.winnow.selection.statistics.Ranking;
import dev.winnow.selection.width.Differences;
import dev.winnow.selection.width.Looks;
import dev.winnow.selection.width.Samples;
import dev.winnow.selection.width.Shape;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Shares seeds among many systems without dividing alpha among them, by comparing each with an {@link Anchor}. The
 * closer the anchor is to the best, the more noise cancels. So each time that the counts have grown many times over,
 * the system that looks best by then becomes another anchor, with a share of alpha of its own.
 */
final class AnchoredScheme implements Scheme {
    /**
     * The first anchor starts at the last look within this count, which few systems reach. The constants here were
     * tuned.
     */
    private static final int FIRST_START = 45;

    /** That is about thirty times the count. A new anchor begins without data, so it pays to change seldom. */
    private static final int LOOKS_TO_AN_ANCHOR = 13;

    /** Each anchor gets this share of the alpha that those before it have left. */
    private static final double SHARE = 0.7;

    /** An anchor is the system with the largest mean less this many standard errors. */
    private static final double LUCK = 1;

    /** A rival skips a look if it would still be a rival after its mean fell by this many deviations. */
    private static final double SURELY = 1.5;

    private static final int LONGEST_STRIDE = 4;

    /** A forecast goes no more than this many looks ahead. */
    private static final int HORIZON = 22;

    private final ProcedureContext context;
    private final Observed observed;
    private final Samples samples;
    private final Scheme separate;
    private final Trails trails;
    private final Constants constants;
    private final List<Anchor> anchors = new ArrayList<>();

    /** The systems that are past the first start. */
    private final BitSet followed = new BitSet();

    private SeparateBounds.Levels left;
    private double tightening = 1;
    private int nextStart;
    private int furthest = Looks.NONE;
    private double uncancelled = 1;

    /** The separate scheme serves the systems that no anchor says anything of yet. */
    AnchoredScheme(
            ProcedureContext context,
            Observed observed,
            Scheme separate,
            SeparateBounds.Levels levels,
            Constants constants) {
        this.context = context;
        this.observed = observed;
        this.separate = separate;
        this.constants = constants;
        left = levels;
        samples = observed.samples();
        nextStart = Math.max(0, samples.looks().within(FIRST_START));
        trails = context.trails(observed.output());
        trails.keepFrom((int) samples.looks().count(nextStart));
    }

    @Override
    public void update(int[] systems) {
        for (int system : systems) {
            furthest = Math.max(furthest, samples.look(system));
            followed.set(
                    system,
                    !anchors.isEmpty() && samples.count(system) > anchors.get(0).start());
        }
        boundAll();
    }

    @Override
    public void learn(int[] close, Shape pool) {
        double ofDifferences = 0;
        double ofOutputs = 0;
        for (int system : close) {
            Optional<Differences> differences =
                    latestFor(system).flatMap(anchor -> anchor.lead(system)).map(Anchor.Lead::differences);
            if (differences.isPresent()) {
                pool.add(differences.get());
                ofDifferences += differences.get().sample().squares();
                ofOutputs += 2
                        * (differences.get().sample().count() - 1)
                        * samples.of(system).variance();
            }
        }
        uncancelled = ofOutputs > 0 ? ofDifferences / ofOutputs : uncancelled;
    }

    @Override
    public void boundAll() {
        anchors.forEach(anchor -> followed.stream().forEach(anchor::bound));
    }

    @Override
    public void tighten(double share) {
        tightening = share;
        anchors.forEach(anchor -> anchor.tighten(share));
        boundAll();
    }

    @Override
    public double excess(int first, int second) {
        double least = Double.POSITIVE_INFINITY;
        for (int at = 0; at < anchors.size() && followed.get(first); at++) {
            least = Math.min(
                    least, anchors.get(at).upper(first) - anchors.get(at).lower(second));
        }
        return least;
    }

    @Override
    public IntToDoubleFunction excessOver(int[] others) {
        return system -> followed.get(system)
                ? IntStream.of(others)
                        .mapToDouble(other -> excess(system, other))
                        .max()
                        .orElseThrow()
                : Double.POSITIVE_INFINITY;
    }

    @Override
    public IntToDoubleFunction surest() {
        Anchor last = anchors.get(anchors.size() - 1);
        double base = observed.mean(last.system());
        IntToDoubleFunction alone = separate.surest();
        return system -> last.lower(system) > Double.NEGATIVE_INFINITY
                ? base + last.lower(system)
                : Math.min(Math.nextDown(base), alone.applyAsDouble(system));
    }

    @Override
    public IntToDoubleFunction likeliest() {
        IntToDoubleFunction alone = separate.likeliest();
        return system -> followed.get(system) ? promise(system) : alone.applyAsDouble(system);
    }

    @Override
    public double uncancelled() {
        return uncancelled;
    }

    @Override
    public void plan(Ruling.Contest contest, Step step) {
        int[] young = IntStream.of(contest.rivals())
                .filter(rival -> !followed.get(rival))
                .toArray();
        if (young.length > 0) {
            separate.plan(new Ruling.Contest(contest.leaders(), young, contest.tolerance()), step);
        }
        int ofRivals = Looks.NONE;
        for (int rival : contest.rivals()) {
            if (followed.get(rival)) {
                int look = samples.look(rival)
                        + looksToSettle(
                                rival,
                                contest.tolerance(),
                                -SURELY,
                                context.problem().budget().isSet() ? 1 : LONGEST_STRIDE);
                step.add(rival, look);
                ofRivals = Math.max(ofRivals, look);
            }
        }
        for (int leader : contest.leaders()) {
            step.add(leader, Math.max(0, ofRivals));
        }
    }

    @Override
    public void plan(List<Ruling.Pair> pairs, Ruling ruling) {
        separate.plan(pairs, ruling);
    }

    /** An anchor is chosen just before the first system passes its start, and keeps up until the next one's. */
    @Override
    public void complete(Step step) {
        int reached = Math.max(furthest, step.furthest());
        for (; nextStart < reached; nextStart += LOOKS_TO_AN_ANCHOR) {
            if (furthest <= nextStart) {
                int best = Ranking.first(1, context.survivors().toArray(), this::promise)[0];
                Anchor anchor = new Anchor(
                        best, (int) samples.looks().count(nextStart), observed, trails, left.times(SHARE), constants);
                anchor.tighten(tightening);
                anchors.add(anchor);
                left = left.times(1 - SHARE);
            }
        }
        for (Anchor anchor : anchors) {
            int start = samples.looks().within(anchor.start());
            if (step.furthest() > start && !context.isDropped(anchor.system())) {
                step.add(anchor.system(), Math.min(step.furthest(), start + LOOKS_TO_AN_ANCHOR));
            }
        }
    }

    @Override
    public Forecast forecast(int system, double tolerance) {
        if (latestFor(system).isEmpty()) {
            return separate.forecast(system, tolerance);
        }
        return z -> samples.looks()
                .count(Math.min(
                        samples.looks().size() - 1,
                        samples.look(system) + looksToSettle(system, tolerance, z, HORIZON)));
    }

    /** How many more looks it takes to settle a rival whose mean moves by z deviations. */
    private int looksToSettle(int system, double tolerance, double z, int most) {
        int more = 1;
        Optional<Anchor> anchor = latestFor(system);
        if (anchor.isPresent()) {
            Anchor.Lead lead = anchor.get().lead(system).orElseThrow();
            while (more < most && anchor.get().upperAfter(system, lead, more, z) > tolerance) {
                more++;
            }
        }
        return more;
    }

    /** The system's mean, with its luck taken off as well as the anchors allow. */
    private double promise(int system) {
        if (samples.look(system) == Looks.NONE) {
            return Double.NEGATIVE_INFINITY;
        }
        Optional<Anchor> anchor = latestFor(system).filter(any -> uncancelled < GoalBounds.WORTHWHILE);
        if (anchor.isEmpty()) {
            return anchors.stream().anyMatch(each -> each.system() == system)
                    ? observed.mean(system)
                    : samples.of(system).discounted(LUCK + 1);
        }
        return observed.mean(anchor.get().system())
                + anchor.get().lead(system).orElseThrow().differences().sample().discounted(LUCK);
    }

    /** The last anchor that the system has had a look with. */
    private Optional<Anchor> latestFor(int system) {
        for (int at = anchors.size() - 1; at >= 0 && followed.get(system); at--) {
            if (anchors.get(at).lead(system).isPresent()) {
                return Optional.of(anchors.get(at));
            }
        }
        return Optional.empty();
    }
}
