package dev.winnow.cli;

import dev.winnow.coordinator.schedule.ScheduleKind;
import dev.winnow.engine.Engine;
import dev.winnow.input.BadInputException;
import dev.winnow.protocol.link.Secret;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Where and how the replications run. None of this changes the answer. */
final class ExecutionOptions {
    @CommandLine.Option(
            names = "--schedule",
            paramLabel = "NAME",
            description = "serial, eager or lookahead (the default).")
    private ScheduleKind schedule = ScheduleKind.LOOKAHEAD;

    @CommandLine.Option(
            names = "--slots",
            paramLabel = "N",
            description = "Slots on this machine: one for each core by default, 0 for none.")
    private int slots = Runtime.getRuntime().availableProcessors();

    @CommandLine.Option(names = "--listen", paramLabel = "HOST:PORT", description = "Take remote workers here.")
    private @Nullable String listen;

    @CommandLine.Option(names = "--secret", paramLabel = "FILE", description = "The cluster's key, for --listen.")
    private @Nullable Path secret;

    @CommandLine.Option(
            names = "--wait-for",
            paramLabel = "WORKERS",
            description = "Start when this many remote workers have joined.")
    private int waitFor;

    ScheduleKind schedule() {
        return schedule;
    }

    int waitFor() {
        return waitFor;
    }

    Engine open(Console console) throws IOException {
        Flags.inRange("--slots", slots, 0, Flags.MOST_SLOTS);
        Flags.inRange("--wait-for", waitFor, 0, 100_000);
        if (listen == null) {
            if (slots == 0 || waitFor > 0 || secret != null) {
                String flag = slots == 0 ? "--slots 0" : waitFor > 0 ? "--wait-for" : "--secret";
                throw new BadInputException(flag + " is for remote workers, so it needs --listen HOST:PORT.");
            }
            return new Engine(slots, new SimpleMeterRegistry());
        }
        if (secret == null) {
            throw new BadInputException("--listen needs --secret FILE. Make one with 'winnow secret key.p12'.");
        }
        InetSocketAddress address = Flags.address("--listen", listen);
        Secret key = Flags.secret(secret);
        Engine engine = new Engine(slots, new SimpleMeterRegistry());
        try {
            console.say("Listening on " + address.getHostString() + ":" + engine.listen(address, key) + ".");
            return engine;
        } catch (IOException e) {
            engine.close();
            throw new IOException("Can't listen on " + listen + ": " + e.getMessage() + ".", e);
        }
    }
}
