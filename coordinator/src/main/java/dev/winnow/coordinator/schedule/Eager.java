package dev.winnow.coordinator.schedule;

import dev.winnow.protocol.Span;
import java.util.List;

/** Gives any free slot its share of what the procedure needs now, in the order of asking, blind to switching. */
final class Eager implements Schedule {
    private final ScheduleState state;

    Eager(ScheduleState state) {
        this.state = state;
    }

    @Override
    public List<Span> next(Slot slot) {
        TaskBuilder task = new TaskBuilder(state, slot, TaskBuilder.LONGEST_NANOS);
        double share = state.wanted.size() / (double) state.slots();
        for (int taken = 0; taken < share && task.hasRoom(); taken++) {
            int system = state.wanted.first(wanted -> state.isOpenTo(slot, wanted), Integer.MAX_VALUE);
            if (system == Slot.NONE) {
                break;
            }
            // With fewer systems than slots, one system is split among the slots that it may have.
            int asked = state.demand.needed(system) - state.demand.arrived(system);
            task.add(system, Math.min(state.shortfall(system), asked * Math.min(1, share)));
        }
        return task.spans();
    }

    @Override
    public int depth() {
        return 1;
    }
}
