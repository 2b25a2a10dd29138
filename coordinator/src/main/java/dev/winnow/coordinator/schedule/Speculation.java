package dev.winnow.coordinator.schedule;

import dev.winnow.selection.Forecast;
import dev.winnow.selection.Survivors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds work for a slot that would otherwise idle: whatever is the most likely to be needed later. */
final class Speculation {
    /** The quantiles of a forecast to sample up to, from likely to unlikely. */
    private static final double[] TIERS = {-1, 0, 1, 2};

    /** How many systems are compared at a time. */
    private static final int WINDOW = 32;

    /** How many are passed over, at most, in search of likely work. */
    private static final int MOST_SWEPT = 1 << 14;

    private final Board board;
    private final Pace pace;
    private final Survivors survivors;
    private int cursor = Slot.NONE;

    /** Systems passed over since likely work was last found, and the procedure's step at that time. */
    private int swept;

    private long sweptInStep;

    Speculation(Board board, Pace pace) {
        this.board = board;
        this.pace = pace;
        survivors = board.selection.survivors();
    }

    /** False if there is none. */
    boolean addTo(TaskBuilder task, Slot slot) {
        if (!board.costs.areKnown()) {
            return false;
        }
        int[] upcoming = board.selection
                .upcoming()
                .limit(Math.max(WINDOW, 2L * board.slots()))
                .toArray();
        if (upcoming.length > 0 && compare(task, slot, upcoming)) {
            return true;
        }
        return sweep(task, slot) || compare(task, slot, window());
    }

    /** Among many survivors, whole stretches may be hopeless. This goes on through them for one that isn't. */
    private boolean sweep(TaskBuilder task, Slot slot) {
        if (survivors.count() <= WINDOW) {
            return false;
        }
        if (sweptInStep != board.selection.steps()) {
            sweptInStep = board.selection.steps();
            swept = 0;
        }
        if (slot.held != Slot.NONE
                && board.isOpenTo(slot, slot.held)
                && add(task, slot, slot.held, pace.forecast(slot.held), TIERS[0])) {
            return true;
        }
        while (swept++ < Math.min(survivors.count(), MOST_SWEPT)) {
            cursor = survivors.after(cursor);
            if (board.holders(cursor) == 0
                    && board.isOpenTo(slot, cursor)
                    && add(task, slot, cursor, pace.forecast(cursor), TIERS[0])) {
                swept = 0;
                return true;
            }
        }
        swept = MOST_SWEPT;
        return false;
    }

    private int[] window() {
        int[] systems = new int[Math.min(WINDOW, survivors.count())];
        for (int at = 0; at < systems.length; at++) {
            cursor = survivors.after(cursor);
            systems[at] = cursor;
        }
        return systems;
    }

    private boolean compare(TaskBuilder task, Slot slot, int[] others) {
        // Its own system costs no load, one that nobody holds costs a load that is due anyway, and any other an extra.
        int[] candidates = Stream.of(
                        IntStream.of(slot.held).filter(system -> system != Slot.NONE),
                        Arrays.stream(others).filter(system -> board.holders(system) == 0),
                        Arrays.stream(others).filter(system -> board.holders(system) > 0))
                .flatMapToInt(Function.identity())
                .filter(system -> board.isOpenTo(slot, system))
                .toArray();
        Map<Integer, Forecast> forecasts = new HashMap<>();
        for (double z : TIERS) {
            for (int system : candidates) {
                if (add(task, slot, system, forecasts.computeIfAbsent(system, pace::forecast), z)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean add(TaskBuilder task, Slot slot, int system, Forecast forecast, double z) {
        double goal = forecast.enough(z);
        double count = goal - board.next(system);
        if (count <= 0 || !pace.repaysLoad(slot, system, count)) {
            return false;
        }
        cursor = system == slot.held ? cursor : system;
        task.add(system, Math.min(count, pace.step(system, z < 0 ? goal : 0)));
        return true;
    }
}
