package dev.winnow.coordinator.virtual;

import dev.winnow.coordinator.run.History;
import dev.winnow.coordinator.run.Outcome;
import dev.winnow.coordinator.run.Plan;
import dev.winnow.coordinator.run.Run;
import dev.winnow.coordinator.run.Task;
import dev.winnow.coordinator.schedule.Slot;
import dev.winnow.protocol.Span;
import dev.winnow.protocol.Visit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * Slots that take exactly their stated time, and messages that take none.
 *
 * @param switchCost the time of a load, in replications
 */
public record VirtualCluster(int slots, double switchCost) {
    /** The length of a replication on the clock. Schedules size tasks by time, so it must be a plausible one. */
    public static final long REPLICATION_NANOS = 1_000_000;

    /** Where outputs come from. Only a visit's batch and failure are used. */
    public interface Outputs {
        Visit visit(Span span);
    }

    private record Answer(Task task, List<Visit> visits, long startNanos, long endNanos) {}

    /** Runs to the end. Work that is under way then counts as far as it got. */
    public Outcome run(Plan plan, Outputs outputs) {
        Run run = new Run(plan, History.NONE, event -> {});
        run.join(0, "virtual", slots);
        int[] loaded = new int[slots];
        Arrays.fill(loaded, Slot.NONE);
        long[] freeAt = new long[slots];
        Queue<Answer> answers = new PriorityQueue<>(Comparator.comparingLong(Answer::endNanos)
                .thenComparingLong(answer -> answer.task().id()));
        long now = 0;
        while (!run.hasEnded()) {
            for (Task task : run.dispatch(now)) {
                int slot = task.slot().index();
                Answer answer = perform(task, Math.max(now, freeAt[slot]), loaded, outputs);
                freeAt[slot] = answer.endNanos();
                answers.add(answer);
            }
            Answer answer = answers.remove();
            now = answer.endNanos();
            run.accept(answer.task().id(), answer.visits(), now - answer.task().sentNanos(), now);
        }
        for (Answer unfinished : answers) {
            run.accept(unfinished.task().id(), within(unfinished.visits(), now - unfinished.startNanos()), 0, now);
        }
        return run.outcome();
    }

    private Answer perform(Task task, long start, int[] loaded, Outputs outputs) {
        int slot = task.slot().index();
        List<Visit> visits = new ArrayList<>(task.spans().size());
        long end = start;
        for (Span span : task.spans()) {
            Visit real = outputs.visit(span);
            long load = loaded[slot] == span.system() ? 0 : Math.max(1, Math.round(switchCost * REPLICATION_NANOS));
            long sample = real.batch().count() * REPLICATION_NANOS;
            visits.add(new Visit(real.batch(), load, sample, real.failure()));
            loaded[slot] = real.failure() == null ? span.system() : Slot.NONE;
            end += load + sample;
        }
        return new Answer(task, visits, start, end);
    }

    /** The part of the visits that fits into the time. */
    private static List<Visit> within(List<Visit> visits, long nanos) {
        List<Visit> begun = new ArrayList<>();
        long left = nanos;
        for (int at = 0; at < visits.size() && left > 0; at++) {
            Visit visit = visits.get(at);
            long load = Math.min(left, visit.loadNanos());
            long sample = Math.min(left - load, visit.sampleNanos());
            begun.add(new Visit(visit.batch().first((int) (sample / REPLICATION_NANOS)), load, sample, null));
            left -= load + sample;
        }
        return begun;
    }
}
