package dev.winnow.coordinator.schedule;

import dev.winnow.protocol.Span;
import dev.winnow.selection.Forecast;
import dev.winnow.selection.Selection;
import dev.winnow.selection.Survivors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Samples ahead of the procedure, so that one load serves many of its rounds. A free slot does the first that it can
 * of:
 *
 * <ol>
 *   <li>stay with the system that it holds, for as long as that is likely to save a load;
 *   <li>load a system that is needed, unless its holders would finish sooner than the load;
 *   <li>sample whichever system is the most likely to be needed.
 * </ol>
 */
final class Lookahead implements Schedule {
    /** A task should take this many round trips. */
    private static final double ROUND_TRIPS = 20;

    /** Work that is queued can't heed new data, so a task takes at most this share of the time so far. */
    private static final double SHARE_OF_ELAPSED = 1 / 200.0;

    /** However sure a forecast is, a system gets no further ahead than about this many loads would cost. */
    private static final double LOADS_AHEAD = 100;

    /** Outputs that may wait to be consumed, over all systems. */
    private static final double MOST_WAITING = 1 << 23;

    /** How unlikely the work may be that a slot takes when it would otherwise idle, in rising order. */
    private static final double[] TIERS = {-1, 0, 1, 2};

    /** How many systems a slot looks through for such work. */
    private static final int WINDOW = 32;

    /** Between two looks at the data, a system's count grows by at least this share. */
    private static final double LEAST_STEP = 1 / 16.0;

    /** And by at most this, where there are other slots: they can't help with what one has claimed. */
    private static final double MOST_STEP = 1 / 4.0;

    private final Board board;
    private final Selection selection;
    private final Costs costs;
    private int cursor = Slot.NONE;

    Lookahead(Board board) {
        this.board = board;
        selection = board.selection;
        costs = board.costs;
    }

    @Override
    public List<Span> next(Slot slot) {
        boolean stepwise = isStepwise();
        TaskBuilder task = new TaskBuilder(board, slot, stepwise ? TaskBuilder.LONGEST_NANOS : batchNanos());
        boolean added;
        do {
            added = stay(slot, task) || loadNeeded(slot, task) || speculate(slot, task);
        } while (added && !stepwise && task.hasRoom());
        return task.spans();
    }

    @Override
    public int depth() {
        return isStepwise() ? 1 : 2;
    }

    /** Whether the model is so slow, beside a message, that it pays to see each result before choosing again. */
    private boolean isStepwise() {
        return !costs.areKnown() || costs.load() > 4 * costs.roundTrip() || costs.sample() > 50 * costs.roundTrip();
    }

    private double batchNanos() {
        double nanos = Math.max(ROUND_TRIPS * costs.roundTrip(), SHARE_OF_ELAPSED * board.elapsedNanos());
        return Math.min(nanos, TaskBuilder.LONGEST_NANOS);
    }

    /** The cost of coming back to a system, in replications. The survivors share the round trip. */
    private double switchCost() {
        return (costs.load() + costs.roundTrip() / selection.survivors().count()) / costs.sample();
    }

    private boolean stay(Slot slot, TaskBuilder task) {
        int system = slot.held;
        if (system == Slot.NONE || !board.isOpenTo(slot, system)) {
            return false;
        }
        double safe = selection.needed(system);
        double goal = safe;
        if (costs.areKnown()) {
            Forecast forecast = forecast(system);
            safe = Math.max(safe, Newsvendor.safe(forecast));
            goal = Math.max(safe, Newsvendor.best(forecast, board.next(system), switchCost()));
        }
        if (goal <= board.next(system)) {
            return false;
        }
        task.add(system, Math.min(goal - board.next(system), step(system, safe)));
        return true;
    }

    private boolean loadNeeded(Slot slot, TaskBuilder task) {
        IntPredicate free = system -> board.holders(system) == 0 && board.isOpenTo(slot, system);
        // The sooner a good system is seen, the less is spent on others. Lists are often in order of a parameter, and
        // then one of the ends is good, so the last system comes second.
        int last = board.systems() - 1;
        boolean lastIsNext = board.next(0) > 0 && board.next(last) == 0 && board.wanted.contains(last);
        int system = lastIsNext && free.test(last) ? last : board.wanted.first(free);
        if (system == Slot.NONE) {
            system = board.wanted.first(
                    wanted -> board.isOpenTo(slot, wanted) && repaysLoad(slot, wanted, board.shortfall(wanted)));
        }
        if (system != Slot.NONE) {
            task.add(system, Math.min(board.shortfall(system), step(system, selection.needed(system))));
        }
        return system != Slot.NONE;
    }

    private boolean speculate(Slot slot, TaskBuilder task) {
        if (!costs.areKnown()) {
            return false;
        }
        return speculate(slot, task, selection.upcoming().limit(Math.max(WINDOW, 2L * board.slots())))
                || speculate(slot, task, nextInTurn());
    }

    private boolean speculate(Slot slot, TaskBuilder task, IntStream others) {
        int[] inOrder = others.toArray();
        if (inOrder.length == 0) {
            return false;
        }
        // Its own system costs no load, one that nobody holds costs a load that is due anyway, and any other an extra.
        int[] candidates = Stream.of(
                        IntStream.of(slot.held).filter(system -> system != Slot.NONE),
                        Arrays.stream(inOrder).filter(system -> board.holders(system) == 0),
                        Arrays.stream(inOrder).filter(system -> board.holders(system) > 0))
                .flatMapToInt(Function.identity())
                .filter(system -> board.isOpenTo(slot, system))
                .toArray();
        Map<Integer, Forecast> forecasts = new HashMap<>();
        for (double z : TIERS) {
            for (int system : candidates) {
                double goal = forecasts.computeIfAbsent(system, this::forecast).enough(z);
                double count = goal - board.next(system);
                if (count > 0 && repaysLoad(slot, system, count)) {
                    cursor = system == slot.held ? cursor : system;
                    task.add(system, Math.min(count, step(system, z < 0 ? goal : 0)));
                    return true;
                }
            }
        }
        cursor = inOrder[inOrder.length - 1];
        return false;
    }

    private IntStream nextInTurn() {
        Survivors survivors = selection.survivors();
        return IntStream.iterate(survivors.after(cursor), survivors::after).limit(Math.min(WINDOW, survivors.count()));
    }

    /** Whether the slot should load a system to help with {@code count} replications. */
    private boolean repaysLoad(Slot slot, int system, double count) {
        int holders = board.holders(system);
        if (slot.held == system || holders == 0) {
            return true;
        }
        return costs.areKnown() && (!isStepwise() || count * costs.sample() / holders > costs.load());
    }

    /** How many to take before looking again: up to the safe count, or else a little. */
    private double step(int system, double safe) {
        int next = board.next(system);
        if (!isStepwise()) {
            return Double.POSITIVE_INFINITY;
        }
        double least = Math.max(
                LEAST_STEP * next, costs.replicationsIn(Math.min(ROUND_TRIPS * costs.roundTrip(), costs.load())));
        double most = board.slots() > 1 ? Math.max(4, MOST_STEP * next) : Double.POSITIVE_INFINITY;
        return Math.max(least, Math.min(most, safe - next));
    }

    private Forecast forecast(int system) {
        int survivors = selection.survivors().count();
        double needed = selection.needed(system);
        double inFlight = 4.0 * board.slots() * costs.replicationsIn(batchNanos()) / survivors;
        double ahead = needed + LOADS_AHEAD * (switchCost() + 1) + inFlight;
        double most = Math.min(needed + Math.min(ahead, MOST_WAITING / survivors), Integer.MAX_VALUE);
        Forecast forecast = selection.forecast(system);
        return z -> Math.min(most, forecast.enough(z));
    }
}
