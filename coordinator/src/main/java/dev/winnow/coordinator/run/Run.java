package dev.winnow.coordinator.run;

import static java.util.Objects.requireNonNull;

import dev.winnow.coordinator.schedule.Board;
import dev.winnow.coordinator.schedule.Costs;
import dev.winnow.coordinator.schedule.Schedule;
import dev.winnow.coordinator.schedule.Slot;
import dev.winnow.protocol.Batch;
import dev.winnow.protocol.Effort;
import dev.winnow.protocol.Span;
import dev.winnow.protocol.Visit;
import dev.winnow.selection.RefusalException;
import dev.winnow.selection.Selection;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One run, as a state machine. Its driver tells it of workers and answers, and sends out the tasks that {@link
 * #dispatch} returns. Times are the driver's, in nanoseconds from any origin.
 */
public final class Run {
    private static final int ASSUMED_SWITCH_COST = 10;

    private final Plan plan;
    private final Consumer<Event> events;
    private final Selection selection;
    private final Costs costs = new Costs();
    private final Roster roster;
    private final Faults faults;
    private final Board board;
    private final Schedule schedule;
    private final Set<String> warnings = new LinkedHashSet<>();
    private Effort effort = Effort.NONE;
    private int workersLost;
    private long tasksSent;
    private long startNanos;
    private long elapsedNanos;
    private @Nullable Ending ending;

    public Run(Plan plan, Consumer<Event> events) {
        this.plan = plan;
        this.events = events;
        selection = new Selection(plan.problem(), plan.procedure()::start, new Host());
        roster = new Roster(plan.schedule().mostSlots());
        faults = new Faults(selection, roster);
        board = new Board(selection, plan.problem().systems(), costs, faults);
        schedule = plan.schedule().over(board);
        advance();
    }

    /** A worker is ready for tasks. One that comes back has a new number. */
    public void join(int worker, String name, int slots) {
        roster.add(worker, name, slots);
    }

    /** A worker is gone, and its tasks are for others to do. */
    public void lose(int worker) {
        if (roster.contains(worker) && ending == null) {
            workersLost++;
            roster.slotsOf(worker).forEach(slot -> board.hold(slot, Slot.NONE));
            roster.remove(worker).forEach(task -> releaseRest(task, List.of()));
        }
    }

    /** The tasks to send now. */
    public List<Task> dispatch(long now) {
        List<Task> tasks = new ArrayList<>();
        if (ending != null) {
            return tasks;
        }
        startNanos = tasksSent == 0 ? now : startNanos;
        board.update(roster.slots(), now - startNanos);
        for (int queued = 0; queued < schedule.depth(); queued++) {
            for (Slot slot : roster.having(queued)) {
                List<Span> spans = schedule.next(slot);
                if (!spans.isEmpty()) {
                    Task task = new Task(tasksSent++, slot, spans, now);
                    roster.assign(task);
                    tasks.add(task);
                } else if (!board.hasNeeds()) {
                    return tasks;
                }
            }
        }
        return tasks;
    }

    /** Takes an answer. After the end, that only adds to the totals. */
    public void accept(long taskId, List<Visit> visits, long heldNanos, long now) {
        Task task = roster.settle(taskId);
        if (task == null) {
            return;
        }
        long roundTrip = now - task.sentNanos() - heldNanos;
        effort = effort.plus(Effort.of(visits));
        costs.learn(visits, roundTrip);
        if (ending == null) {
            elapsedNanos = now - startNanos;
            visits.forEach(visit -> take(task.slot(), visit));
            releaseRest(task, visits);
            noteHeld(task.slot(), visits);
            advance();
        }
        Slot slot = task.slot();
        events.accept(
                new Event.TaskDone(roster.name(slot.worker()), slot.index(), visits, now - startNanos, roundTrip));
    }

    public boolean hasEnded() {
        return ending != null;
    }

    public Event.Progress progress() {
        return new Event.Progress(selection.survivors().count(), effort, roster.busySlots(), roster.slots());
    }

    /** Call it once the run {@link #hasEnded}. */
    public Outcome outcome() {
        Execution execution = new Execution(
                plan.schedule(), roster.peakSlots(), roster.workersSeen(), workersLost, effort, elapsedNanos);
        return new Outcome(requireNonNull(ending), selection.standings(), execution, List.copyOf(warnings));
    }

    private void take(Slot slot, Visit visit) {
        Batch batch = visit.batch();
        if (batch.count() > 0) {
            unlessRefused(() -> selection.accept(batch.system(), batch.from(), batch.outputs(), batch.controls()));
            board.cover(batch);
            faults.succeeded(batch);
        }
        if (visit.failure() != null) {
            faults.failed(slot.worker(), batch.system(), batch.to(), visit.failure())
                    .ifPresent(this::end);
        }
    }

    private void releaseRest(Task task, List<Visit> visits) {
        for (int at = 0; at < task.spans().size(); at++) {
            Span span = task.spans().get(at);
            board.release(
                    span.system(), at < visits.size() ? visits.get(at).batch().to() : span.from(), span.to());
        }
    }

    /** A task that was cut short leaves another system loaded than was planned, and a failure leaves none. */
    private void noteHeld(Slot slot, List<Visit> visits) {
        if (roster.isIdle(slot) && !visits.isEmpty()) {
            Visit last = visits.get(visits.size() - 1);
            board.hold(slot, last.failure() == null ? last.batch().system() : Slot.NONE);
        }
    }

    private void advance() {
        unlessRefused(selection::advance);
        selection.standings().selected().ifPresent(system -> end(new Ending.Selected(system)));
    }

    private void unlessRefused(Runnable step) {
        try {
            if (ending == null) {
                step.run();
            }
        } catch (RefusalException e) {
            end(new Ending.Refused(e.setting(), String.valueOf(e.getMessage())));
        }
    }

    private void end(Ending why) {
        ending = ending == null ? why : ending;
    }

    private final class Host implements Selection.Host {
        @Override
        public void needs(int system) {
            board.review(system);
        }

        @Override
        public void eliminated(int system) {
            board.review(system);
            events.accept(new Event.Eliminated(system, elapsedNanos));
        }

        @Override
        public void warn(String message) {
            if (warnings.add(message)) {
                events.accept(new Event.Warning(message));
            }
        }

        @Override
        public double measureSwitchCost() {
            if (!costs.areKnown()) {
                warn("The prior data were the whole first stage, so no load was timed. The switch cost was taken as "
                        + ASSUMED_SWITCH_COST + ", which affects only the cost. Set it with 'switch-cost'.");
                return ASSUMED_SWITCH_COST;
            }
            // Rounded, so that the figure in the result is the one that was used.
            return new BigDecimal(costs.load() / costs.sample(), new MathContext(3)).doubleValue();
        }
    }
}
