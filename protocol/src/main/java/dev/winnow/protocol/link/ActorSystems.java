package dev.winnow.protocol.link;

import com.typesafe.config.ConfigFactory;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.slf4j.LoggerFactory;

/** Makes actor systems with Winnow's settings. */
public final class ActorSystems {
    private ActorSystems() {}

    /** Its actors are made with {@link ActorSystem#systemActorOf}. It opens no port. */
    public static ActorSystem<Void> create() {
        // Pekko's threads would race to start the logger, which then complains.
        LoggerFactory.getILoggerFactory();
        ClassLoader loader = ActorSystems.class.getClassLoader();
        return ActorSystem.create(
                Behaviors.empty(),
                "winnow",
                ConfigFactory.parseResources(loader, "winnow-pekko.conf")
                        .withFallback(ConfigFactory.defaultReference(loader)));
    }
}
