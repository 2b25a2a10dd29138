/** What a command has of its process: the terminal, signals and the exit status. */
@NullMarked
package dev.winnow.cli.console;

import org.jspecify.annotations.NullMarked;
