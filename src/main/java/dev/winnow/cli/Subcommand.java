package dev.winnow.cli;
import picocli.CommandLine;
import dev.winnow.cli.console.Shutdown;
import dev.winnow.cli.console.Console;
import java.util.concurrent.Callable;

/** One of {@code winnow}'s commands. It returns the exit status. */
abstract class Subcommand implements Callable<Integer> {
    @CommandLine.ParentCommand
    private Main main;

    final Console console() {
        return main.console;
    }

    final Shutdown shutdown() {
        return main.shutdown;
    }
}
