package dev.winnow.coordinator;

import dev.winnow.protocol.ToCoordinator;
import dev.winnow.protocol.ToWorker;
import dev.winnow.protocol.link.Closure;
import dev.winnow.protocol.link.Endpoint;
import dev.winnow.protocol.link.Link;
import java.util.concurrent.CompletableFuture;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.DispatcherSelector;

/** A coordinator, as its links and its owner see it. It keeps its workers from one run to the next. */
public final class Coordinator implements Endpoint<ToCoordinator, ToWorker> {
    private final ActorRef<CoordinatorActor.Command> actor;

    public Coordinator(ActorSystem<?> system) {
        actor = system.systemActorOf(CoordinatorActor.create(), "coordinator", DispatcherSelector.defaultDispatcher());
    }

    /** Starts a job, and completes when its work has ended. The one before must have. */
    public CompletableFuture<Void> run(Job job) {
        CompletableFuture<Void> done = new CompletableFuture<>();
        actor.tell(new CoordinatorActor.Begin(job, done));
        job.cutOff().thenAccept(why -> actor.tell(new CoordinatorActor.CutOff(job, why)));
        return done;
    }

    @Override
    public void opened(Link<ToWorker> link) {
        // A worker counts from its Hello.
    }

    @Override
    public void received(Link<ToWorker> link, ToCoordinator message) {
        actor.tell(new CoordinatorActor.Received(link, message, System.nanoTime()));
    }

    @Override
    public void closed(Link<ToWorker> link, Closure why) {
        actor.tell(new CoordinatorActor.Closed(link, why));
    }

    /** Tells the workers that it is done. Those that aren't told wait for another coordinator. */
    public void dismissWorkers() {
        actor.tell(new CoordinatorActor.Dismiss());
    }
}
