package dev.winnow.cli;

import dev.winnow.coordinator.run.Ending;
import dev.winnow.coordinator.run.Limits;
import dev.winnow.coordinator.schedule.ScheduleKind;
import dev.winnow.engine.Engine;
import dev.winnow.engine.Sitting;
import dev.winnow.input.BadInputException;
import dev.winnow.protocol.link.Secret;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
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

    @CommandLine.Option(
            names = "--max-replications",
            paramLabel = "N",
            description = "Stop when this many have been run in all, in place of the study's limit.")
    private @Nullable Long maxReplications;

    @CommandLine.Option(
            names = "--max-time",
            paramLabel = "TIME",
            description = "Stop after running for this long in all, in place of the study's limit.")
    private @Nullable String maxTime;

    Sitting sitting(Limits ofStudy, CompletableFuture<Ending> cutOff) {
        if (maxReplications != null && maxReplications < 1) {
            throw new BadInputException("--max-replications must be above 0, but is " + maxReplications + ".");
        }
        Limits limits = new Limits(
                maxReplications == null ? ofStudy.replications() : maxReplications,
                maxTime == null ? ofStudy.time() : Flags.time("--max-time", maxTime));
        return new Sitting(schedule, limits, waitFor, cutOff);
    }

    /** The options that reach the same workers again. */
    List<String> forResume() {
        List<String> words = new ArrayList<>();
        if (listen != null) {
            words.addAll(List.of("--listen", listen, "--secret", String.valueOf(secret)));
        }
        if (slots != Runtime.getRuntime().availableProcessors()) {
            words.addAll(List.of("--slots", String.valueOf(slots)));
        }
        if (schedule != ScheduleKind.LOOKAHEAD) {
            words.addAll(List.of("--schedule", schedule.toString()));
        }
        return words;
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
