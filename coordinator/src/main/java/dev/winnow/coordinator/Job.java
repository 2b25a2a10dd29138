package dev.winnow.coordinator;

import dev.winnow.coordinator.run.Ending;
import dev.winnow.coordinator.run.Event;
import dev.winnow.coordinator.run.Workload;
import dev.winnow.protocol.ModelSpec;
import dev.winnow.protocol.Seeding;
import dev.winnow.protocol.SystemSpec;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;

/**
 * Work for a coordinator to carry out.
 *
 * @param waitFor how many remote workers must be ready before the first task
 * @param cutOff ends the run when it completes
 * @param listener the run's own, which also hears of the cluster; it is called on the actor's thread
 */
public record Job(
        Workload work,
        List<SystemSpec> systems,
        ModelSpec model,
        Seeding seeding,
        ModelFiles files,
        int waitFor,
        CompletionStage<Ending> cutOff,
        Consumer<Event> listener) {}
