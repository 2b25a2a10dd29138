package dev.winnow.cli;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** A network namespace that a test makes, with nothing in it but loopback. */
record Namespace(String name, Processes processes) implements AutoCloseable {
    static Namespace create(String role, Processes processes) throws Exception {
        Namespace made = new Namespace("winnow-" + ProcessHandle.current().pid() + "-" + role, processes);
        processes.succeed("ip", "netns", "add", made.name);
        made.run("ip link set lo up");
        return made;
    }

    /** Runs a line of shell in it. */
    String run(String script) throws Exception {
        return processes.succeed("ip", "netns", "exec", name, "sh", "-ec", script);
    }

    Processes.Running start(List<String> command) throws IOException {
        return processes.start(Stream.concat(Stream.of("ip", "netns", "exec", name), command.stream())
                .toList());
    }

    /** Joins two on 10.77.subnet.0/24, where this one is .1 and is the other's router. */
    void connect(Namespace other, int subnet) throws Exception {
        run("""
                ip link add to%1$d type veth peer name up0 netns %2$s
                ip addr add 10.77.%1$d.1/24 dev to%1$d
                ip link set to%1$d up
                """.formatted(subnet, other.name));
        other.run("ip addr add 10.77.%1$d.2/24 dev up0; ip link set up0 up; ip route add 10.77.0.0/16 via 10.77.%1$d.1"
                .formatted(subnet));
    }

    /** Ends whatever still runs in it, all of which the test started. */
    @Override
    public void close() throws Exception {
        processes
                .succeed("ip", "netns", "pids", name)
                .lines()
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                .forEach(ProcessHandle::destroyForcibly);
        processes.succeed("ip", "netns", "delete", name);
    }
}
