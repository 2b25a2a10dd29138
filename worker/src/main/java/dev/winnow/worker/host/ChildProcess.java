package dev.winnow.worker.host;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A model's process. Both its outputs are drained all the time, so it never blocks on them. */
final class ChildProcess implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger("model");
    private static final Duration TIME_TO_EXIT = Duration.ofSeconds(2);
    private static final int EXCERPT_LENGTH = 500;
    private static final JsonNode END = MissingNode.getInstance();

    /** Python writes NaN bare. That is a reply, with an output that is then refused. */
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    private final Process process;
    private final Thread errors;
    private final BlockingQueue<JsonNode> replies = new LinkedBlockingQueue<>();
    private final AtomicBoolean replyIsDue = new AtomicBoolean();
    private volatile String lastError = "";

    private ChildProcess(Process process) {
        this.process = process;
        errors = Lines.drain(process.getErrorStream(), this::onError, () -> {});
        Lines.drain(process.getInputStream(), this::onOutput, () -> replies.add(END));
    }

    static ChildProcess start(List<String> command, Path folder) throws ModelException {
        List<String> arguments = new ArrayList<>(command);
        try {
            arguments.set(0, program(command.get(0), folder).toString());
            return new ChildProcess(Leash.start(arguments, folder));
        } catch (IOException | InvalidPathException e) {
            String why = (e.getCause() == null ? e : e.getCause()).getMessage();
            throw new ModelException("can't start '" + command.get(0) + "': " + why);
        }
    }

    private static Path program(String name, Path folder) throws IOException {
        Path local = folder.resolve(name).toAbsolutePath();
        if (!Files.isRegularFile(local)) {
            return Leash.find(name).orElseThrow(() -> new IOException("there is no such program"));
        }
        if (!Files.isExecutable(local)) {
            throw new IOException("it isn't executable");
        }
        return local;
    }

    JsonNode ask(JsonNode request) throws ModelException {
        try {
            replyIsDue.set(true);
            JsonNode reply = tell(request) ? replies.take() : END;
            if (reply.isMissingNode()) {
                throw new ModelException(howItEnded(), ModelException.Blame.ANY);
            }
            return reply;
        } catch (InterruptedException e) {
            kill(process.descendants().toList());
            throw new ModelException("it was interrupted", ModelException.Blame.ANY);
        }
    }

    /** Ends its input, which tells it to exit. Then it is killed if it lingers, and so is all that it started. */
    @Override
    public void close() {
        List<ProcessHandle> descendants = process.descendants().toList();
        try {
            process.getOutputStream().close();
            process.waitFor(TIME_TO_EXIT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (IOException | InterruptedException e) {
            LOG.debug("The process had no time to exit", e);
        }
        kill(descendants);
    }

    static String excerpt(String text) {
        return text.length() <= EXCERPT_LENGTH ? text : text.substring(0, EXCERPT_LENGTH) + "...";
    }

    private void kill(List<ProcessHandle> descendants) {
        process.toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
    }

    /** False if the process no longer listens. */
    private boolean tell(JsonNode request) {
        try {
            OutputStream in = process.getOutputStream();
            in.write(JSON.writeValueAsBytes(request));
            in.write('\n');
            in.flush();
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private String howItEnded() throws InterruptedException {
        if (!process.waitFor(TIME_TO_EXIT.toMillis(), TimeUnit.MILLISECONDS)) {
            return "the process closed its input or output";
        }
        errors.join(TIME_TO_EXIT.toMillis());
        return "the process exited with status " + process.exitValue() + (lastError.isEmpty() ? "" : ": " + lastError);
    }

    private void onError(String line) {
        if (!line.isBlank()) {
            lastError = excerpt(line.strip());
            LOG.info("{}", line);
        }
    }

    private void onOutput(String line) {
        JsonNode reply = line.length() < Lines.MOST_CHARACTERS
                ? parse(line)
                : JSON.createObjectNode().put("error", "the process wrote a line of more than 4 MB");
        if ((reply.has("ok") || reply.has("outputs") || reply.has("error")) && replyIsDue.getAndSet(false)) {
            replies.add(reply);
        } else {
            LOG.info("{}", excerpt(line));
        }
    }

    private static JsonNode parse(String line) {
        try {
            return line.stripLeading().startsWith("{") ? JSON.readTree(line) : END;
        } catch (JsonProcessingException e) {
            // Waiting on for a reply that was given, badly, would hang the run.
            return line.matches("\\s*\\{\\s*['\"](ok|outputs|error)['\"].*")
                    ? JSON.createObjectNode().put("error", "the reply isn't JSON: " + line)
                    : END;
        }
    }
}
