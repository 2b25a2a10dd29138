package dev.winnow.selection.search;

import static java.util.Objects.requireNonNull;

import dev.winnow.selection.problem.Constraint;
import dev.winnow.selection.problem.Objective;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A search as a state machine: {@link #ask} for a round, observe its points, {@link #tell} what they showed, and so on
 * until it has its {@link #finalists}. It depends on the seed and on what it is told, and on nothing else.
 */
public final class Search {
    private final Space space;
    private final Allocation allocation;
    private final Margins margins;
    private final Exploration exploration;
    private @Nullable Shortlisting shortlisting;
    private Round round = new Round(0, List.of(), 0);
    private Optional<Point> best = Optional.empty();
    private double spent;
    private int proposed;

    /** The constraints are those on outputs. The space keeps to the others. */
    public Search(Space space, Allocation allocation, Objective objective, List<Constraint> constraints, long seed) {
        this.space = space;
        this.allocation = allocation;
        // The clean-up spends about twice an even share on a finalist that may win.
        margins = new Margins(constraints, 2 * allocation.toCleanUp() / allocation.finalists());
        exploration = new Exploration(space, allocation, margins, objective, new Random(seed));
    }

    /** Empty when the search is over. */
    public Optional<Round> ask() {
        boolean mayExplore = shortlisting == null && proposed + allocation.batch() <= allocation.mostExplored();
        Optional<Round> next =
                mayExplore ? exploration.ask(round.number() + 1, allocation.toExplore() - spent) : Optional.empty();
        if (next.isEmpty()) {
            double left = allocation.total() - allocation.toCleanUp() - spent;
            if (shortlisting == null) {
                shortlisting = new Shortlisting(exploration, space, allocation, margins, round.number() + 1, left);
            }
            next = shortlisting.ask(left);
        }
        next.ifPresent(this::charge);
        return next;
    }

    /** Takes the measurements of the last round in its order, without the points at which the model failed. */
    public void tell(Map<Point, Measurement> measured) {
        if (shortlisting == null) {
            exploration.tell(measured);
            best = exploration.bestAttempts().stream().findFirst().map(Exploration.Attempt::best);
        } else {
            shortlisting.tell(measured);
            best = measured.isEmpty() ? best : Optional.of(shortlisting.left().get(0));
        }
    }

    /** The point that has done best so far. It may owe that to luck. */
    public Optional<Point> best() {
        return best;
    }

    /**
     * Returns the best few and then the baseline, once the search is over. There are none only if every point failed.
     */
    public List<Point> finalists(Optional<Point> baseline) {
        Stream<Point> others = Stream.concat(best.stream(), requireNonNull(shortlisting).left().stream())
                .distinct()
                .filter(point -> !baseline.equals(Optional.of(point)))
                .limit(allocation.finalists() - (baseline.isPresent() ? 1L : 0));
        return best.isEmpty()
                ? List.of()
                : Stream.concat(others, baseline.stream()).toList();
    }

    /** What it has cost, its loads included. */
    public double spent() {
        return spent;
    }

    public int descents() {
        return exploration.bestAttempts().size();
    }

    private void charge(Round next) {
        boolean goesOn = next.number() == round.number();
        proposed += goesOn ? 0 : next.points().size();
        spent += next.points().size() * (allocation.load() + next.observations() - (goesOn ? round.observations() : 0));
        round = next;
    }
}
