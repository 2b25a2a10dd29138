package dev.winnow.protocol;

import java.util.List;

/** What a worker says. */
public sealed interface ToCoordinator {
    /** The first message on a link. */
    record Hello(String name, int slots) implements ToCoordinator {}

    /** Asks for one {@link ToWorker.Chunk}. */
    record Fetch(String sha256, long offset) implements ToCoordinator {}

    /** The worker has the run's files, and takes tasks. */
    record Ready(int run) implements ToCoordinator {}

    /** The worker can't take part in the run. */
    record Unfit(int run, String cause) implements ToCoordinator {}

    /**
     * The answer to a task.
     *
     * @param visits one for each span, in order, but fewer if the task ran long
     * @param heldNanos from the task's arrival to this answer; the rest of the coordinator's wait is the round trip
     * @param parametersRead those that the slot's model has read and that no earlier answer named
     */
    record Sampled(int run, long task, List<Visit> visits, long heldNanos, List<String> parametersRead)
            implements ToCoordinator {}
}
