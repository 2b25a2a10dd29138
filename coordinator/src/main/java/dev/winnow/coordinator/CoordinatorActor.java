package dev.winnow.coordinator;

import dev.winnow.coordinator.run.Ending;
import dev.winnow.protocol.ToCoordinator;
import dev.winnow.protocol.ToWorker;
import dev.winnow.protocol.link.Closure;
import dev.winnow.protocol.link.Link;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.apache.pekko.actor.typed.javadsl.TimerScheduler;
import org.jspecify.annotations.Nullable;

/** Keeps the list of workers, and passes what they say to the run that is under way. */
final class CoordinatorActor extends AbstractBehavior<CoordinatorActor.Command> {
    /** What the actor is told. */
    sealed interface Command {}

    record Begin(Job job, CompletableFuture<Void> done) implements Command {}

    record Received(Link<ToWorker> link, ToCoordinator message, long atNanos) implements Command {}

    record Closed(Link<ToWorker> link, Closure why) implements Command {}

    record CutOff(Job job, Ending why) implements Command {}

    record Tick() implements Command {}

    record Dismiss() implements Command {}

    private static final Duration TICK = Duration.ofMillis(200);

    private final TimerScheduler<Command> timers;
    private final Map<Link<ToWorker>, Peer> peers = new LinkedHashMap<>();
    private int peersSeen;
    private int runs;
    private boolean dismissed;
    private @Nullable Session session;

    private CoordinatorActor(ActorContext<Command> context, TimerScheduler<Command> timers) {
        super(context);
        this.timers = timers;
    }

    static Behavior<Command> create() {
        return Behaviors.setup(context -> Behaviors.withTimers(timers -> new CoordinatorActor(context, timers)));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(Received.class, this::onReceived)
                .onMessage(Tick.class, tick -> inSession(Session::tick))
                .onMessage(Closed.class, this::onClosed)
                .onMessage(Begin.class, this::onBegin)
                .onMessage(CutOff.class, cut -> inSession(current -> current.cutOff(cut.job(), cut.why())))
                .onMessage(Dismiss.class, dismiss -> onDismiss())
                .build();
    }

    private Behavior<Command> onBegin(Begin begin) {
        Executor blocking = getContext().getSystem().dispatchers().lookup(DispatcherSelector.blocking());
        session = new Session(++runs, begin.job(), begin.done(), blocking);
        timers.startTimerWithFixedDelay(new Tick(), TICK);
        return inSession(begun -> peers.values().forEach(begun::invite));
    }

    private Behavior<Command> onReceived(Received received) {
        if (received.message() instanceof ToCoordinator.Hello hello) {
            Peer peer = new Peer(peersSeen++, hello.name(), hello.slots(), received.link());
            peers.put(received.link(), peer);
            return dismissed ? onDismiss() : inSession(current -> current.invite(peer));
        }
        Peer peer = peers.get(received.link());
        return peer == null ? this : inSession(current -> current.hear(peer, received.message(), received.atNanos()));
    }

    private Behavior<Command> onClosed(Closed closed) {
        Peer peer = peers.remove(closed.link());
        return inSession(current -> {
            if (peer == null) {
                current.turnedAway(closed.why());
            } else {
                current.lose(peer, closed.why().detail());
            }
        });
    }

    private Behavior<Command> onDismiss() {
        dismissed = true;
        peers.keySet().forEach(link -> link.send(new ToWorker.Goodbye()));
        peers.clear();
        return this;
    }

    private Behavior<Command> inSession(Consumer<Session> action) {
        if (session != null && !session.carryOut(action)) {
            session = null;
            timers.cancelAll();
        }
        return this;
    }
}
