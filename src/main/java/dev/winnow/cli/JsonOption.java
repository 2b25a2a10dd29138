package dev.winnow.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.function.Supplier;
import picocli.CommandLine;

/** Chooses between output for people and output for scripts. */
final class JsonOption {
    @CommandLine.Option(names = "--json", description = "Print one JSON document in place of the text.")
    private boolean wanted;

    boolean isWanted() {
        return wanted;
    }

    void print(Console console, Supplier<JsonNode> json, Supplier<String> text) {
        if (wanted) {
            console.print(json.get());
        } else {
            console.print(text.get());
        }
    }
}
