package dev.winnow.coordinator.schedule;

import dev.winnow.protocol.Span;
import dev.winnow.selection.Forecast;
import java.util.List;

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
    /** How many of the needed systems that others hold a slot looks through, for one to help with. */
    private static final int HELP_WINDOW = 64;

    private final Board board;
    private final Pace pace;
    private final Speculation speculation;

    Lookahead(Board board) {
        this.board = board;
        pace = new Pace(board);
        speculation = new Speculation(board, pace);
    }

    @Override
    public List<Span> next(Slot slot) {
        boolean stepwise = pace.isStepwise();
        TaskBuilder task = new TaskBuilder(board, slot, stepwise ? pace.longestNanos() : pace.batchNanos());
        boolean added;
        do {
            added = stay(slot, task) || loadNeeded(slot, task) || speculation.addTo(task, slot);
        } while (added && !stepwise && task.hasRoom());
        return task.spans();
    }

    @Override
    public int depth() {
        return pace.isStepwise() ? 1 : 2;
    }

    private boolean stay(Slot slot, TaskBuilder task) {
        int system = slot.held;
        if (system == Slot.NONE || !board.isOpenTo(slot, system)) {
            return false;
        }
        double safe = board.selection.needed(system);
        double goal = safe;
        if (board.costs.areKnown()) {
            Forecast forecast = pace.forecast(system);
            safe = Math.max(safe, Newsvendor.safe(forecast));
            goal = Math.max(safe, Newsvendor.best(forecast, board.next(system), pace.switchCost()));
        }
        if (goal <= board.next(system)) {
            return false;
        }
        task.add(system, Math.min(goal - board.next(system), pace.step(system, safe)));
        return true;
    }

    private boolean loadNeeded(Slot slot, TaskBuilder task) {
        // The sooner a good system is seen, the less is spent on others. Lists are often in order of a parameter, and
        // then one of the ends is good, so the last system comes second.
        int last = board.systems() - 1;
        boolean lastIsNext = board.next(0) > 0 && board.next(last) == 0 && board.unheld.contains(last);
        int system = lastIsNext && board.isOpenTo(slot, last)
                ? last
                : board.unheld.first(wanted -> board.isOpenTo(slot, wanted), Integer.MAX_VALUE);
        if (system == Slot.NONE) {
            system = board.wanted.first(
                    wanted -> board.isOpenTo(slot, wanted) && pace.repaysLoad(slot, wanted, board.shortfall(wanted)),
                    HELP_WINDOW);
        }
        if (system != Slot.NONE) {
            task.add(system, Math.min(board.shortfall(system), pace.step(system, board.selection.needed(system))));
        }
        return system != Slot.NONE;
    }
}
