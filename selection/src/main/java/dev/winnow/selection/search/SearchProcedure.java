package dev.winnow.selection.search;

import static java.util.Objects.requireNonNull;

import dev.winnow.selection.problem.Constraint;
import dev.winnow.selection.problem.Objective;
import dev.winnow.selection.problem.Output;
import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.Procedure;
import dev.winnow.selection.sampling.ProcedureContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Has a {@link Search} drive a selection. The selection has room for the most points that the search may propose. Each
 * new trial takes the next place, and only those of the current round are awake.
 */
public final class SearchProcedure implements Procedure {
    /** Hears how the search goes. */
    public interface Listener {
        /** A point takes the next place, as a trial in this round. */
        void proposed(Point point, int round);

        /** A round has ended, and the model ran at some point of it. */
        void reached(Milestone milestone);
    }

    private final ProcedureContext context;
    private final Search search;
    private final Space space;
    private final Objective objective;
    private final List<Constraint> constraints;
    private final Listener listener;
    private final Map<Point, Integer> places = new LinkedHashMap<>();

    /** By point, the last place at which it was measured. */
    private final Map<Point, Integer> latest = new HashMap<>();

    /** By system, its means after half of the round's observations. */
    private final Map<Integer, double[]> halfway = new HashMap<>();

    /** By place. */
    private final List<Point> trials = new ArrayList<>();

    private Round round = new Round(0, List.of(), 0);

    /** The constraints are those on outputs. */
    public SearchProcedure(
            ProcedureContext context,
            Search search,
            Space space,
            Objective objective,
            List<Constraint> constraints,
            Listener listener) {
        this.context = context;
        this.search = search;
        this.space = space;
        this.objective = objective;
        this.constraints = constraints;
        this.listener = listener;
    }

    @Override
    public void step() {
        if (!context.isStarting()) {
            report();
        }
        IntStream.of(context.survivors().toArray()).forEach(context::rest);
        search.ask().ifPresentOrElse(this::begin, context::conclude);
    }

    @Override
    public void observe(int system, int index, double output) {
        if (index + 1 == round.observations() / 2) {
            halfway.put(system, means(trials.get(system), system));
        }
    }

    @Override
    public Forecast forecast(int system) {
        return Forecast.exactly(context.needed(system));
    }

    @Override
    public boolean assumesNormality() {
        return false;
    }

    private void begin(Round next) {
        if (next.number() != round.number()) {
            places.clear();
            for (Point point : next.points()) {
                places.put(point, trials.size());
                trials.add(point);
                listener.proposed(point, next.number());
            }
        }
        places.keySet().retainAll(Set.copyOf(next.points()));
        halfway.clear();
        round = next;
        for (int system : places.values()) {
            context.wake(system);
            context.visit(system, next.observations() - context.needed(system));
        }
    }

    private void report() {
        Map<Point, Measurement> measured = new LinkedHashMap<>();
        places.forEach((point, system) -> {
            if (!context.isDropped(system)) {
                measured.put(point, measure(point, system));
                latest.put(point, system);
            }
        });
        search.tell(measured);
        double[] goals = measured.values().stream()
                .mapToDouble(point -> point.means()[0])
                .sorted()
                .toArray();
        search.best().filter(best -> goals.length > 0).ifPresent(best -> {
            int place = requireNonNull(latest.get(best));
            listener.reached(new Milestone(
                    context.asked() * context.problem().average(),
                    place,
                    objective.goal().orient(goal(best, place)),
                    objective.goal().orient(goals[goals.length / 2])));
        });
    }

    private Measurement measure(Point point, int system) {
        double[] means = means(point, system);
        double[] early = halfway.getOrDefault(system, means);

        int all = round.observations();
        int half = all / 2;
        double[] late = new double[means.length];
        Arrays.setAll(late, at -> means[at] + (means[at] - early[at]) * half / (all - half));
        double[] variances = new double[means.length];
        for (int at = 0; at < constraints.size(); at++) {
            variances[at + 1] =
                    context.tally((Output) constraints.get(at).quantity()).variance(system);
        }
        return new Measurement(means, early, late, variances);
    }

    private double goal(Point point, int system) {
        return objective
                .goal()
                .orient(
                        objective.quantity() instanceof Output output
                                ? mean(output, system)
                                : space.parameter(objective.quantity().name(), point));
    }

    private double[] means(Point point, int system) {
        double[] means = new double[1 + constraints.size()];
        means[0] = goal(point, system);
        for (int at = 0; at < constraints.size(); at++) {
            means[at + 1] =
                    constraints.get(at).slack(mean((Output) constraints.get(at).quantity(), system));
        }
        return means;
    }

    private double mean(Output output, int system) {
        return context.termsOf(output).orient(context.tally(output).mean(system));
    }
}
