package dev.winnow.bench;

import dev.winnow.cli.Main;
import dev.winnow.engine.Engine;
import dev.winnow.protocol.link.Secret;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Workers in JVMs of their own, joined to an engine over TLS on loopback. */
final class WorkerProcesses implements AutoCloseable {
    private final Scratch folder = new Scratch();
    private final List<Process> processes = new ArrayList<>();

    WorkerProcesses(Engine engine, int workers, int slots) throws IOException, InterruptedException {
        Path key = folder.resolve("key.p12");
        Secret.create(key);
        int port = engine.listen(InetSocketAddress.createUnresolved("127.0.0.1", 0), Secret.read(key));
        List<String> command = winnow("-Xmx512m");
        command.addAll(List.of("worker", "--join", "127.0.0.1:" + port, "--slots", String.valueOf(slots)));
        command.addAll(List.of(
                "--secret", key.toString(), "--cache", folder.resolve("cache").toString()));
        for (int worker = 0; worker < workers; worker++) {
            processes.add(new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start());
        }
    }

    /** The start of a command that runs Winnow in a JVM of its own. */
    static List<String> winnow(String option) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return new ArrayList<>(List.of(
                java, "-XX:+UseG1GC", option, "-cp", System.getProperty("java.class.path"), Main.class.getName()));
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
