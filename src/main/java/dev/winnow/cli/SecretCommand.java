package dev.winnow.cli;

import dev.winnow.cli.console.Status;
import dev.winnow.protocol.link.Secret;
import dev.winnow.study.input.Causes;
import dev.winnow.study.input.Place;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code winnow secret}. */
@Command(
        name = "secret",
        description = "Writes a cluster's key. Whoever holds it can run code on the cluster's workers.",
        footer = "%nExample:%n  winnow secret key.p12")
final class SecretCommand extends Subcommand {

    @CommandLine.Parameters(paramLabel = "FILE", description = "It must not exist yet.")
    private Path file;

    @Override
    public Integer call() throws IOException, InterruptedException {
        try {
            Secret.create(file);
        } catch (FileSystemException e) {
            throw Place.of(file).error("can't write a key there: " + Causes.of(e) + ".");
        }
        console().say("Wrote " + file + ". Give a copy to the coordinator and to each worker, and to no one else.");
        return Status.DONE;
    }
}
