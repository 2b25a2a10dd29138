package dev.winnow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.winnow.cli.console.Console;
import dev.winnow.cli.console.Shutdown;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.stream.Stream;

/** What a command did. */
record Reply(int status, String out, String err) {
    /** Runs it in this JVM. */
    static Reply of(Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.execute(
                new Console(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), 0),
                new Shutdown(),
                Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        return new Reply(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    JsonNode json() {
        try {
            return new ObjectMapper().readTree(out);
        } catch (IOException e) {
            throw new AssertionError("not JSON: " + this, e);
        }
    }

    /** The parts of a result that depend on the study alone. */
    List<JsonNode> decision() {
        assertThat(status).as(err).isZero();
        return List.of(json().get("selected"), json().get("guarantee"), json().get("procedure"));
    }

    /** The same for any question. */
    JsonNode answer() {
        assertThat(status).as(err).isZero();
        return ((ObjectNode) json()).without("execution");
    }

    List<String> names(String field) {
        return answer().get(field)
                .valueStream()
                .map(system -> system.get("name").asText())
                .toList();
    }

    double selectedMean() {
        return decision().get(0).get("mean").asDouble();
    }
}
