package dev.winnow.cli.console;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.winnow.coordinator.run.Ending;
import dev.winnow.report.ResultJson;
import dev.winnow.report.RunResult;
import dev.winnow.report.Summary;
import dev.winnow.study.text.Json;
import java.io.PrintStream;

/**
 * The console of a run that the Python package has started. All that it says is a JSON object a line, on standard
 * output. The package carries its own engine, so this is no public interface.
 */
public final class ProgramConsole extends Console {
    /** As the last argument, it asks for this console, and for the run to stop when its input ends. */
    public static final String FLAG = "--for-program";

    public ProgramConsole(PrintStream out, PrintStream err) {
        super(out, err, 0);
    }

    @Override
    public boolean showsProgress() {
        return true;
    }

    @Override
    public synchronized void progress(String line, long replications) {
        send(Json.object().put("progress", tame(line)).put("replications", replications));
    }

    @Override
    public synchronized void say(String line) {
        send(Json.object().put("news", tame(line)));
    }

    @Override
    public void complain(String cause) {
        send(Json.object().put("error", tame(cause)));
    }

    public void tell(RunResult result) {
        Ending ending = result.outcome().ending();
        ObjectNode json = ResultJson.of(result);
        if (json.has("error")) {
            complain(json.get("error").asText());
            send(Json.object()
                    .put("modelFailed", ending instanceof Ending.Failed || ending instanceof Ending.Suspected));
        } else {
            send(Json.object().put("summary", tame(Summary.of(result))).set("result", json));
        }
    }

    private void send(JsonNode event) {
        print(event + "\n");
    }
}
