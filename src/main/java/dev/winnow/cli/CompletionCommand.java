package dev.winnow.cli;

import dev.winnow.cli.console.Status;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code winnow completion}. */
@Command(
        name = "completion",
        description = "Prints a script that completes Winnow's commands in bash and zsh, once it is sourced.",
        footer = "%nExample:%n  winnow completion > ~/.winnow-completion")
final class CompletionCommand extends Subcommand {

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec self;

    @Override
    public Integer call() {
        console().print(AutoComplete.bash("winnow", self.root().commandLine()));
        return Status.DONE;
    }
}
