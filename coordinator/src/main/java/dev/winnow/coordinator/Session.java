package dev.winnow.coordinator;

import static java.util.Objects.requireNonNull;

import dev.winnow.coordinator.run.Ending;
import dev.winnow.coordinator.run.Event;
import dev.winnow.coordinator.run.Outcome;
import dev.winnow.coordinator.run.Run;
import dev.winnow.coordinator.run.Task;
import dev.winnow.protocol.Alternative;
import dev.winnow.protocol.ToCoordinator;
import dev.winnow.protocol.ToWorker;
import dev.winnow.protocol.link.Closure;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** Turns workers' messages into calls to one {@link Run}, and its tasks into messages. */
final class Session {
    /** How long the answers to unneeded tasks are waited for, so that the totals count their work. */
    private static final Duration DRAIN = Duration.ofMillis(250);

    private final int id;
    private final Job job;
    private final Run run;
    private final CompletableFuture<Outcome> outcome;
    private final Executor blocking;
    private final Map<Integer, Peer> invited = new HashMap<>();
    private final Set<Integer> remotesReady = new HashSet<>();
    private final Set<String> strangers = new HashSet<>();
    private boolean started;
    private boolean saidWaiting;
    private boolean hadWorkers;
    private OptionalLong endedAt = OptionalLong.empty();

    Session(int id, Job job, CompletableFuture<Outcome> outcome, Executor blocking) {
        this.id = id;
        this.job = job;
        this.run = job.run();
        this.outcome = outcome;
        this.blocking = blocking;
    }

    /** Does something to the session and all that follows from it. False once the session is over. */
    boolean carryOut(Consumer<Session> action) {
        try {
            action.accept(this);
            if (run.hasEnded()) {
                drain();
            } else {
                dispatch();
            }
        } catch (RuntimeException | OutOfMemoryError e) {
            endAtWorkers();
            outcome.completeExceptionally(e);
        }
        return !outcome.isDone();
    }

    void invite(Peer peer) {
        if (!run.hasEnded()) {
            invited.put(peer.id(), peer);
            String folder = peer.link().isRemote() ? null : job.files().folder().toString();
            peer.link()
                    .send(new ToWorker.Prepare(
                            id, job.model(), job.seeding(), job.files().manifest(), folder));
        }
    }

    void hear(Peer peer, ToCoordinator message, long atNanos) {
        if (message instanceof ToCoordinator.Sampled answer && answer.run() == id) {
            if (!answer.parametersRead().isEmpty()) {
                job.listener().accept(new Event.ParametersRead(answer.parametersRead()));
            }
            run.accept(answer.task(), answer.visits(), answer.heldNanos(), atNanos);
        } else if (message instanceof ToCoordinator.Fetch fetch) {
            blocking.execute(() -> peer.link().send(job.files().read(fetch)));
        } else if (message instanceof ToCoordinator.Ready ready && ready.run() == id) {
            welcome(peer);
        } else if (message instanceof ToCoordinator.Unfit unfit && unfit.run() == id) {
            say("Worker " + peer.name() + " is set aside: " + unfit.cause() + ".");
        }
    }

    void lose(Peer peer, String why) {
        invited.remove(peer.id());
        remotesReady.remove(peer.id());
        if (!run.hasEnded()) {
            say("Lost worker " + peer.name() + ": " + why + ".");
        }
        run.lose(peer.id());
    }

    /** A connection closed before any hello. */
    void turnedAway(Closure why) {
        if (why.kind() != Closure.Kind.LOST && strangers.add(why.peer() + why.kind())) {
            say("Refused a connection from " + why.peer() + ": " + why.detail() + ".");
        }
    }

    /** The message may be for a run that is over. */
    void cutOff(Job whose, Ending why) {
        if (whose.equals(job)) {
            run.tick(System.nanoTime());
            run.end(why);
        }
    }

    void tick() {
        run.tick(System.nanoTime());
        Event.Progress progress = run.progress();
        job.listener().accept(progress);
        // An embedded worker that isn't ready yet is about to be.
        boolean deserted = progress.slots() == 0
                && (hadWorkers
                        || invited.values().stream()
                                .allMatch(peer -> peer.link().isRemote()));
        if ((deserted || !started) && !saidWaiting && !run.hasEnded()) {
            say(
                    started && hadWorkers
                            ? "No worker is left. Waiting for one to join."
                            : "Waiting for " + (job.waitFor() > 1 ? job.waitFor() + " workers" : "a worker")
                                    + " to join.");
        }
        saidWaiting = deserted || !started;
    }

    private void welcome(Peer peer) {
        run.join(peer.id(), peer.name(), peer.slots());
        hadWorkers = true;
        if (peer.link().isRemote()) {
            remotesReady.add(peer.id());
            say("Worker " + peer.name() + " joined, with " + peer.slots() + (peer.slots() == 1 ? " slot." : " slots."));
        }
    }

    private void dispatch() {
        started |= remotesReady.size() >= job.waitFor();
        if (!started) {
            return;
        }
        for (Task task : run.dispatch(System.nanoTime())) {
            List<Alternative> systems = task.spans().stream()
                    .map(span -> job.systems().get(span.system()))
                    .toList();
            requireNonNull(invited.get(task.slot().worker()))
                    .link()
                    .send(new ToWorker.Sample(id, task.id(), task.slot().index(), task.spans(), systems));
        }
    }

    private void drain() {
        if (endedAt.isEmpty()) {
            endedAt = OptionalLong.of(System.nanoTime());
            endAtWorkers();
        }
        if (run.progress().busySlots() == 0 || System.nanoTime() - endedAt.getAsLong() > DRAIN.toNanos()) {
            outcome.complete(run.outcome());
        }
    }

    private void endAtWorkers() {
        invited.values().forEach(peer -> peer.link().send(new ToWorker.EndRun(id)));
    }

    private void say(String text) {
        job.listener().accept(new Event.Notice(text));
    }
}
