package dev.winnow.tools.evaluate;

import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Runs the same work on a thread for each core. */
public final class AllCores {
    private AllCores() {}

    /** Waits for them all, and throws what one of them threw. */
    public static void run(Runnable work) {
        CompletableFuture<?>[] threads =
                new CompletableFuture<?>[Runtime.getRuntime().availableProcessors()];
        Arrays.setAll(
                threads, i -> CompletableFuture.runAsync(work, task -> new Thread(task, "winnow-repeat").start()));
        try {
            CompletableFuture.allOf(threads).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException thrown ? thrown : e;
        }
    }
}
