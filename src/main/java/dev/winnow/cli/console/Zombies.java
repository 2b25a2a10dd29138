package dev.winnow.cli.console;

import dev.winnow.protocol.Daemons;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Process 1 of a container inherits every process whose parent has ended, and must collect it when it exits. Java has
 * no public way to do so, so this uses the one that it collects its own children with. The jar's manifest opens that.
 */
public final class Zombies {
    private static final Logger LOG = LoggerFactory.getLogger(Zombies.class);

    private final Method collect;
    private Set<Long> seen = Set.of();

    private Zombies(Method collect) {
        this.collect = collect;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // It runs as long as the JVM.
    public static void collectIfProcessOne() {
        if (ProcessHandle.current().pid() != 1) {
            return;
        }
        try {
            Method collect = Class.forName("java.lang.ProcessHandleImpl")
                    .getDeclaredMethod("completion", long.class, boolean.class);
            collect.setAccessible(true);
            Executors.newSingleThreadScheduledExecutor(new Daemons("winnow-zombies"))
                    .scheduleWithFixedDelay(new Zombies(collect)::sweep, 0, 500, TimeUnit.MILLISECONDS);
        } catch (ReflectiveOperationException | InaccessibleObjectException e) {
            LOG.warn("As process 1, Winnow can't collect the processes that models leave. Start it under an init.");
        }
    }

    /**
     * A child that has only just exited may be Java's own, whose status would be lost. So it waits for the next turn.
     */
    private void sweep() {
        Set<Long> ended = ProcessHandle.current()
                .children()
                .filter(child -> child.info().command().isEmpty())
                .map(ProcessHandle::pid)
                .collect(Collectors.toSet());
        try {
            for (long id : ended) {
                if (seen.contains(id)) {
                    collect.invoke(null, id, true);
                }
            }
        } catch (ReflectiveOperationException e) {
            LOG.debug("A process wasn't collected", e);
        }
        seen = ended;
    }
}
