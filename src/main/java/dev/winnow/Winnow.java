package dev.winnow;

import static java.util.Objects.requireNonNull;

import dev.winnow.engine.Engine;
import dev.winnow.protocol.Daemons;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/**
 * An engine that selects the best of a study's systems, on threads of this JVM.
 *
 * <pre>{@code
 * try (Winnow winnow = Winnow.open()) {
 *     Result result = winnow.select(study);
 * }
 * }</pre>
 *
 * <p>Opening one takes about a second, so keep it for many studies. It runs them one after another, opens no port and
 * writes no file. Any thread may call it.
 */
public final class Winnow implements AutoCloseable {
    private final Engine engine;
    private final ExecutorService queue = Executors.newSingleThreadExecutor(new Daemons("winnow-runs"));
    private final Set<Run> unfinished = ConcurrentHashMap.newKeySet();

    private Winnow(int slots) {
        engine = new Engine(slots);
    }

    /** Opens an engine with a slot for each core. */
    public static Winnow open() {
        return open(Runtime.getRuntime().availableProcessors());
    }

    /**
     * Opens an engine. The number of slots changes the time that a study takes, and never its result.
     *
     * @param slots how many replications may run at once, from 1 to 4,096
     */
    public static Winnow open(int slots) {
        if (slots < 1 || slots > Engine.MOST_SLOTS) {
            throw new IllegalArgumentException("slots must be from 1 to 4,096, but is " + slots);
        }
        return new Winnow(slots);
    }

    /** Runs a study to its end, as {@link #start} and then {@link Run#await} do. */
    public Result select(Study study) {
        return start(study, progress -> {}).await();
    }

    /**
     * Begins a study as soon as those before it have ended, and returns at once.
     *
     * @param listener hears the progress a few times a second, and at the end. It is called on the engine's thread, so
     *     it must be quick, and must not wait for a run or close the engine. If it throws, the run ends.
     * @throws IllegalStateException if the engine is closed
     */
    public synchronized Run start(Study study, Consumer<Progress> listener) {
        if (queue.isShutdown()) {
            throw new IllegalStateException("the engine is closed");
        }
        Run run = new Run(study.checked(), requireNonNull(listener, "listener"));
        unfinished.add(run);
        queue.execute(() -> {
            run.carryOut(engine);
            unfinished.remove(run);
        });
        return run;
    }

    /** Cancels the runs that haven't ended, and waits until their models have closed. */
    @Override
    public void close() {
        CompletableFuture<Void> closed;
        synchronized (this) {
            if (queue.isShutdown()) {
                return;
            }
            unfinished.forEach(Run::cancel);
            closed = CompletableFuture.runAsync(engine::close, queue);
            queue.shutdown();
        }
        closed.join();
    }
}
