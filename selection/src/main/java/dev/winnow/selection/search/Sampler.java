package dev.winnow.selection.search;

import dev.winnow.selection.problem.Constraint;
import dev.winnow.selection.problem.Objective;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A method of search. It is asked for a round, told what the round's points showed, and so on until it asks for no
 * more. It must depend on its {@link Setting} and on what it is told, and on nothing else.
 */
public interface Sampler {
    /**
     * What a sampler is to search.
     *
     * @param constraints those on outputs. The space keeps to the others.
     */
    record Setting(Space space, Allocation allocation, Objective objective, List<Constraint> constraints, long seed) {}

    /**
     * What the rounds so far have used.
     *
     * @param cost in observations, with the loads
     */
    record Spent(int rounds, int trials, double cost) {}

    /** Returns a new round, or the last one with more observations, or nothing when the search is over. */
    Optional<Round> ask(Spent spent);

    /** Takes the measurements of the last round in its order, without the points at which the model failed. */
    void tell(Map<Point, Measurement> measured);

    /** The measured point that has done best so far. It may owe that to luck. */
    Optional<Point> best();

    /** Once the search is over, the other points that are worth racing, the likeliest best first. */
    List<Point> runnersUp();

    /** How many times it has started from scratch, the first time included. */
    default int descents() {
        return 1;
    }
}
