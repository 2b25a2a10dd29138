package dev.winnow.worker;

import dev.winnow.protocol.ToCoordinator;
import dev.winnow.protocol.ToWorker;
import dev.winnow.protocol.link.Link;
import java.util.concurrent.CompletableFuture;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.jspecify.annotations.Nullable;

/** Passes a coordinator's messages to the run that they are about. */
final class WorkerActor extends AbstractBehavior<WorkerActor.Command> {
    /** What the actor is told. */
    sealed interface Command {}

    record Opened(Link<ToCoordinator> link) implements Command {}

    record Received(Link<ToCoordinator> link, ToWorker message) implements Command {}

    record Closed() implements Command {}

    record Stop(CompletableFuture<Void> stopped) implements Command {}

    private final Worker.Settings settings;
    private @Nullable Participation run;
    private CompletableFuture<Void> earlierRuns = CompletableFuture.allOf();

    private WorkerActor(ActorContext<Command> context, Worker.Settings settings) {
        super(context);
        this.settings = settings;
    }

    static Behavior<Command> create(Worker.Settings settings) {
        return Behaviors.setup(context -> new WorkerActor(context, settings));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(Received.class, this::onReceived)
                .onMessage(Opened.class, this::onOpened)
                .onMessage(Closed.class, closed -> endRun())
                .onMessage(Stop.class, this::onStop)
                .build();
    }

    private Behavior<Command> onOpened(Opened opened) {
        opened.link().send(new ToCoordinator.Hello(settings.name(), settings.slots()));
        return this;
    }

    private Behavior<Command> onReceived(Received received) {
        ToWorker message = received.message();
        if (message instanceof ToWorker.Sample task && run != null) {
            run.accept(task);
        } else if (message instanceof ToWorker.Chunk chunk && run != null) {
            run.accept(chunk);
        } else if (message instanceof ToWorker.Prepare prepare) {
            endRun();
            run = new Participation(prepare, received.link(), settings);
            run.begin();
        } else if (message instanceof ToWorker.Employ employ && run != null) {
            run.accept(employ);
        } else if (message instanceof ToWorker.EndRun && run != null) {
            run.signOff();
            endRun();
        }
        return this;
    }

    private Behavior<Command> onStop(Stop stop) {
        endRun();
        earlierRuns =
                earlierRuns.whenComplete((ended, failure) -> stop.stopped().complete(null));
        return Behaviors.stopped();
    }

    private Behavior<Command> endRun() {
        if (run != null) {
            earlierRuns = CompletableFuture.allOf(earlierRuns, run.end());
            run = null;
        }
        return this;
    }
}
