package dev.winnow.worker.workspace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One small shell for the whole JVM, which is told of each model's process. It kills a process's group when it is told
 * to, and all that are left when its input ends. The system ends that even after {@code kill -9}.
 */
final class GroupWatcher {
    private static final String WATCH = """
            trap '' HUP INT TERM
            held=' '
            while read -r order id; do
              case $order in
                hold) held="$held$id " ;;
                end) kill -KILL "-$id"; held="${held%% $id *} ${held#* $id }" ;;
              esac
            done
            for id in $held; do kill -KILL "$id" "-$id"; done
            """;

    private static final Logger LOG = LoggerFactory.getLogger(GroupWatcher.class);

    private final ProcessBuilder shell;
    private final Set<Long> held = new HashSet<>();
    private @Nullable Process watcher;

    /** The command starts {@code sh}, in a group of its own. */
    GroupWatcher(List<String> sh) {
        shell = new ProcessBuilder(Stream.concat(sh.stream(), Stream.of("-c", WATCH, "winnow-watcher"))
                        .toList())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    }

    /** Call it before a process starts, so that the process isn't left unwatched while the shell does. */
    synchronized void prepare() throws IOException {
        if (watcher == null || !watcher.isAlive()) {
            watcher = shell.start();
            held.forEach(id -> tell("hold", id));
        }
    }

    synchronized void hold(long id) {
        held.add(id);
        tell("hold", id);
    }

    /** Call it as soon as the process has exited, before its id can be another's. */
    synchronized void end(long id) {
        if (held.remove(id)) {
            tell("end", id);
        }
    }

    private void tell(String order, long id) {
        try {
            OutputStream orders = requireNonNull(watcher).getOutputStream();
            orders.write((order + " " + id + "\n").getBytes(UTF_8));
            orders.flush();
        } catch (IOException e) {
            LOG.debug("The watcher was killed, and the next process gets a new one", e);
        }
    }
}
