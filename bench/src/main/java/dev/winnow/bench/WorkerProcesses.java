package dev.winnow.bench;

import dev.winnow.protocol.link.Secret;
import dev.winnow.run.Engine;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Workers in JVMs of their own, joined to an engine over TLS on loopback. */
final class WorkerProcesses implements AutoCloseable {
    private final Scratch folder = new Scratch();
    private final List<Process> processes = new ArrayList<>();

    WorkerProcesses(Engine engine, int workers, int slots) throws IOException, InterruptedException {
        Path key = folder.resolve("key.p12");
        Secret.create(key);
        int port = engine.listen(InetSocketAddress.createUnresolved("127.0.0.1", 0), Secret.read(key));
        ProcessBuilder worker = winnow(
                        "-Xmx512m",
                        "worker",
                        "--join=127.0.0.1:" + port,
                        "--slots=" + slots,
                        "--secret=" + key,
                        "--cache=" + folder.resolve("cache"))
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        while (processes.size() < workers) {
            processes.add(worker.start());
        }
    }

    /** Runs Winnow through its launcher, as a user does, with an option for the JVM. */
    static ProcessBuilder winnow(String option, String... arguments) {
        ProcessBuilder launcher = new ProcessBuilder(
                Stream.concat(Stream.of("./winnow"), Stream.of(arguments)).toList());
        launcher.environment().put("WINNOW_JAVA_OPTIONS", option);
        return launcher;
    }

    void killFirst() {
        processes.get(0).destroyForcibly();
    }

    @Override
    public void close() throws IOException {
        processes.forEach(process -> process.destroyForcibly().onExit().join());
        folder.close();
    }
}
