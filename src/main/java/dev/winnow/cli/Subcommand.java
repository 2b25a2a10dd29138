package dev.winnow.cli;

import dev.winnow.cli.console.Console;
import dev.winnow.cli.console.Shutdown;
import java.util.concurrent.Callable;
import picocli.CommandLine;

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
