package dev.winnow.coordinator.run;

import static java.util.Objects.requireNonNull;

import dev.winnow.coordinator.schedule.Costs;
import dev.winnow.coordinator.schedule.ScheduleState;
import dev.winnow.coordinator.schedule.Slot;
import dev.winnow.coordinator.store.Batches;
import dev.winnow.protocol.Batch;
import dev.winnow.protocol.Failure;
import dev.winnow.protocol.ModelNote;
import dev.winnow.protocol.TimeSpent;
import dev.winnow.protocol.Visit;
import dev.winnow.selection.decision.Decision;
import dev.winnow.selection.decision.Guarantee;
import dev.winnow.selection.problem.Budget;
import dev.winnow.selection.problem.RefusalException;
import dev.winnow.selection.sampling.Procedure;
import dev.winnow.selection.sampling.ProcedureContext;
import dev.winnow.selection.sampling.ProcedureDriver;
import dev.winnow.selection.sampling.ProcedureHost;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One run of a procedure on a schedule. */
public final class SelectionRun implements StudyRun {
    private static final int ASSUMED_SWITCH_COST = 10;

    private final RunSpec spec;
    private final History history;
    private final ProcedureDriver selection;
    private final Guarantee proof;
    private final long timeBudgetNanos;
    private final Costs costs = new Costs();
    private final Roster roster;
    private final RunTotals totals;
    private final Faults faults;
    private final OutputCheck outputCheck;
    private final Drops drops;
    private final CrashCheck crashes;
    private final ModelChecks modelChecks;
    private final ScheduleState state;
    private final Dispatcher dispatcher;
    private final Set<String> warnings;
    private final Consumer<Event> events;
    private boolean hasOutputs;

    private @Nullable Ending ending;

    /** Replays the history through the procedure, which may end the run at once. */
    public SelectionRun(RunSpec spec, History history, Consumer<Event> events) {
        this(spec, history, events, spec.procedure()::start, 0);
    }

    /**
     * Makes one phase of a run. Earlier phases consumed {@code spentEarlier} replications, of a budget of their own.
     */
    SelectionRun(
            RunSpec spec,
            History history,
            Consumer<Event> events,
            Function<ProcedureContext, Procedure> procedure,
            long spentEarlier) {
        this.spec = spec;
        this.history = history;
        this.events = events;
        warnings = new LinkedHashSet<>(history.warnings());
        // Once a budget of time has run out, the replications that it came to are what repeats the decision.
        Budget budget = history.budgetSpent().stream()
                .mapToObj(Budget::of)
                .findFirst()
                .orElse(spec.problem().budget());
        timeBudgetNanos = budget.time().toNanos();
        proof = spec.procedure().guarantee(spec.problem());
        selection = new ProcedureDriver(spec.problem().with(budget), procedure, new Host());
        roster = new Roster(Math.min(spec.mostSlots(), spec.schedule().mostSlots()));
        totals = new RunTotals(spec, roster, history, spentEarlier);
        faults = new Faults(selection, roster);
        crashes = new CrashCheck(selection);
        outputCheck = new OutputCheck(spec.problem().outputs());
        modelChecks = new ModelChecks(spec.problem().names(), events, this::warn);
        drops = new Drops(spec.problem());
        state = new ScheduleState(selection, spec.problem().systems(), costs, this::barrier);
        dispatcher = new Dispatcher(roster, state, costs, spec.schedule().over(state), totals, faults::exist);
        history.failures().forEach(this::failForGood);
        advance();
        history.observations().forEachBatch(batch -> {
            if (ending == null) {
                absorb(batch);
                advance();
            }
        });
        checkLimits();
    }

    @Override
    public void join(int worker, String name, int slots) {
        roster.add(worker, name, slots);
    }

    @Override
    public void lose(int worker, long lastHeard) {
        if (!roster.contains(worker)) {
            return;
        }
        if (ending == null) {
            totals.countLostWorker();
            List<Task> tasks = roster.underWay(worker);
            tasks.forEach(modelChecks::watch);
            events.accept(new Event.Requeued(roster.name(worker), roster.tasksAt(worker)));
            crashes.lostWith(worker, tasks, lastHeard);
        }
        dispatcher.dismiss(worker);
    }

    @Override
    public void survived(int worker) {
        crashes.survived(worker);
    }

    @Override
    public List<Task> dispatch(long now) {
        crashes.advanceTo(now);
        return ending == null ? dispatcher.dispatch(now) : List.of();
    }

    /** After the end, an answer decides nothing. It adds to the totals, the record, and a stopped run's report. */
    @Override
    public void accept(long taskId, List<Visit> answer, long heldNanos, long now) {
        List<Visit> visits = outputCheck.apply(answer);
        visits.forEach(visit -> modelChecks.hear(visit.batch()));
        boolean wasLate = roster.isLate(taskId);
        Task task = roster.settle(taskId);
        if (task == null) {
            return;
        }
        Slot slot = task.slot();
        long roundTrip = now - task.sentNanos() - heldNanos;
        totals.add(visits);
        costs.learn(visits, roundTrip);
        String worker = roster.name(slot.worker());
        if (ending == null) {
            totals.advanceTo(now);
            for (int at = 0; at < visits.size(); at++) {
                take(slot.worker(), visits.get(at), answer.get(at).batch());
            }
            dispatcher.settle(task, visits, wasLate);
            advance();
            checkLimits();
        } else if (ending.isResumable()) {
            visits.forEach(visit -> absorb(visit.batch()));
        }
        events.accept(
                new Event.TaskDone(worker, slot.index(), visits, totals.elapsed(now), roundTrip, totals.execution()));
    }

    @Override
    public void charge(TimeSpent spent) {
        totals.charge(spent);
    }

    @Override
    public void hear(ModelNote note) {
        modelChecks.hear(note).ifPresent(why -> end(new Ending.Refused("model", why)));
    }

    @Override
    public void tick(long now) {
        if (ending == null) {
            totals.advanceTo(now);
            for (Task late : dispatcher.reviewLateness(now)) {
                modelChecks.watch(late);
                events.accept(new Event.Requeued(roster.name(late.slot().worker()), 1));
            }
            crashes.advanceTo(now);
            crashes.ending().ifPresent(this::end);
            checkLimits();
            events.accept(progress());
        }
    }

    @Override
    public void end(Ending why) {
        ending = ending == null ? why : ending;
    }

    @Override
    public boolean hasEnded() {
        return ending != null;
    }

    @Override
    public int slotsInUse(int worker) {
        return roster.slotsInUse(worker);
    }

    @Override
    public boolean hasTasksOut() {
        return roster.hasTasksOut();
    }

    @Override
    public Event.Snapshot progress() {
        // Only the gap of the best is followed as a run goes on.
        return new Event.Snapshot(
                selection.standings().survivors(),
                spec.problem().question().selectsOne()
                        ? selection.statement(proof)
                        : Guarantee.unproven(spec.problem().confidence(), proof.basis()),
                totals.execution(),
                roster.busyByWorker(),
                roster.slots(),
                state.totalShortfall());
    }

    @Override
    public Outcome outcome() {
        Ending why = requireNonNull(ending);
        if (why.isResumable()) {
            unlessRefused(selection::stop);
        }
        Decision decision = selection.decision(proof);
        return new Outcome(
                why,
                decision,
                selection.standings(),
                totals.execution(),
                List.copyOf(warnings),
                drops.in(decision),
                Optional.empty());
    }

    /** The failure of each system that has been left out, in the systems' order. */
    List<Ending.Failed> dropped() {
        return drops.of(selection::isDropped);
    }

    /** The visit has been through the output check, and {@code unchecked} is its batch as the worker sent it. */
    private void take(int worker, Visit visit, Batch unchecked) {
        Batch batch = visit.batch();
        if (batch.count() > 0) {
            absorb(batch);
            crashes.succeeded(batch);
            faults.succeeded(worker, batch).forEach(this::setAside);
        }
        if (visit.failure() != null) {
            faults.failed(worker, batch.system(), batch.to(), visit.failure())
                    .ifPresent(why -> onLastTry(why, unchecked));
        }
    }

    private void onLastTry(Ending why, Batch unchecked) {
        if (why instanceof Ending.Failed failed && drops.allows(failed)) {
            events.accept(new Event.FailedForGood(failed));
            failForGood(failed);
        } else {
            end(hasOutputs ? why : outputCheck.blameStudy(why, unchecked));
        }
    }

    private void failForGood(Ending.Failed failed) {
        drops.add(failed);
        selection.fail(failed.system(), failed.replication());
    }

    private void absorb(Batch batch) {
        unlessRefused(() -> selection.accept(batch.system(), batch.from(), Batches.rows(batch)));
        state.cover(batch);
        hasOutputs |= batch.count() > 0;
    }

    private void setAside(int worker, Failure failure) {
        if (roster.contains(worker)) {
            events.accept(new Event.Notice("Worker " + roster.name(worker)
                    + " is set aside, since it fails where others succeed: " + failure.cause()));
            dispatcher.dismiss(worker);
        }
    }

    private int barrier(Slot slot, int system, int from) {
        return Math.min(faults.barrier(slot.worker(), system, from), crashes.barrier(system, from));
    }

    private void advance() {
        decide(selection::advance);
    }

    private void checkLimits() {
        if (ending == null && totals.wallNanos() >= timeBudgetNanos) {
            decide(selection::selectNow);
            if (ending instanceof Ending.Answered) {
                events.accept(new Event.BudgetSpent(selection.standings().budgetUsed()));
            }
        }
        totals.limitReached().ifPresent(this::end);
    }

    private void decide(Runnable step) {
        if (ending == null) {
            unlessRefused(step);
            if (selection.isOver()) {
                end(drops.ending(selection.decision(proof)));
            }
        }
    }

    private void unlessRefused(Runnable step) {
        try {
            step.run();
        } catch (RefusalException e) {
            end(new Ending.Refused(e.setting(), String.valueOf(e.getMessage())));
        }
    }

    private void warn(String message) {
        if (warnings.add(message)) {
            events.accept(new Event.Warning(message));
        }
    }

    private final class Host implements ProcedureHost {
        @Override
        public void needs(int system) {
            state.review(system);
        }

        @Override
        public void eliminated(int system) {
            if (selection.isDropped(system)) {
                faults.forget(system);
            }
            state.review(system);
            events.accept(new Event.Eliminated(system, selection.survivors().count(), totals.wallNanos()));
        }

        @Override
        public void decided(Decision decision, long replications) {
            if (spec.problem().question().selectsOne()) {
                decision.statement()
                        .gap()
                        .ifPresent(gap -> events.accept(new Event.GapProven(
                                decision.leader().orElseThrow(), gap, replications, totals.wallNanos())));
            }
        }

        @Override
        public void warn(String message) {
            SelectionRun.this.warn(message);
        }

        @Override
        public double measureSwitchCost() {
            double cost = history.switchCost().orElseGet(this::measure);
            events.accept(new Event.SwitchCostMeasured(cost));
            return cost;
        }

        private double measure() {
            if (!costs.areKnown()) {
                warn("The whole first stage was in hand already, so no load was timed. The switch cost was taken as "
                        + ASSUMED_SWITCH_COST + ", which affects only the cost. Set it with 'switch-cost'.");
                return ASSUMED_SWITCH_COST;
            }
            // Rounded, so that the figure in the result is the one that was used.
            return new BigDecimal(costs.load() / costs.sample(), new MathContext(3)).doubleValue();
        }
    }
}
