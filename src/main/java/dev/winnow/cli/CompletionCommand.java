package dev.winnow.cli;

import dev.winnow.cli.console.Console;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code winnow completion}. */
@Command(
        name = "completion",
        description = "Prints a script that completes Winnow's commands in bash and zsh, once it is sourced.",
        footer = "%nExample:%n  winnow completion > ~/.winnow-completion")
final class CompletionCommand implements Runnable {
    private final Console console;

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec self;

    CompletionCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        console.print(AutoComplete.bash("winnow", self.root().commandLine()));
    }
}
