package dev.winnow.api;

/** One loaded system. */
@FunctionalInterface
public interface Simulation extends AutoCloseable {
    /**
     * Runs one replication and returns its output, which must be finite.
     *
     * <p>The output must depend on the system and the replication alone: Winnow runs replications in any order, on any
     * machine, and sometimes twice. Take all randomness from {@link Replication#stream} or {@link Replication#seed},
     * and carry nothing over from the run before.
     */
    double run(Replication replication) throws Exception;

    /** Releases the system, when the slot switches to another or the run ends. */
    @Override
    default void close() throws Exception {}
}
