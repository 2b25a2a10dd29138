package dev.winnow.bench;

import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.Behaviors;

/** Starts an actor system as Pekko sets it up, and exits. */
final class BareActors {
    private BareActors() {}

    public static void main(String[] arguments) {
        ActorSystem.create(Behaviors.empty(), "bare");
        Runtime.getRuntime().halt(0);
    }
}
