package dev.winnow.cli.options;

import com.fasterxml.jackson.databind.JsonNode;
import dev.winnow.cli.console.Console;
import java.util.function.Supplier;
import picocli.CommandLine;

/** Chooses between output for people and output for scripts. */
public final class JsonOption {
    @CommandLine.Option(names = "--json", description = "Print one JSON document in place of the text.")
    private boolean wanted;

    public boolean isWanted() {
        return wanted;
    }

    public void print(Console console, Supplier<JsonNode> json, Supplier<String> text) {
        if (wanted) {
            console.print(json.get());
        } else {
            console.print(text.get());
        }
    }
}
