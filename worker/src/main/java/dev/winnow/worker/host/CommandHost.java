package dev.winnow.worker.host;

import dev.winnow.protocol.ModelSpec;
import dev.winnow.protocol.Seeding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Hosts a program that knows nothing of Winnow, by running it once for each replication. */
final class CommandHost implements ModelHost {
    private final ModelSpec.Command command;
    private final Path folder;
    private final Map<String, Object> values = new HashMap<>();

    CommandHost(ModelSpec.Command command, Path folder) {
        this.command = command;
        this.folder = folder;
    }

    @Override
    public void load(String system, Map<String, Object> parameters) {
        values.clear();
        values.putAll(parameters);
    }

    @Override
    public void sample(Seeding.Seeds seeds, int count, Outputs outputs) throws ModelException {
        for (int done = 0; done < count; done++) {
            values.put(Placeholders.SEED, seeds.at(outputs.next()));
            values.put(Placeholders.REPLICATION, outputs.next());
            try (Workspace workspace = new Workspace(folder, command.files())) {
                outputs.add(replicate(workspace.folder()), Outputs.NO_CONTROLS);
            } catch (IOException | InvalidPathException e) {
                throw new ModelException("its scratch folder can't be used: " + e);
            }
        }
    }

    @Override
    public void close() {}

    private double replicate(Path scratch) throws IOException, ModelException {
        if (command.outputFile() == null) {
            OutputFinder finder = new OutputFinder(command.pattern(), "what the command printed");
            run(scratch, finder);
            return finder.output();
        }
        String name = Placeholders.fill(command.outputFile(), values);
        Path file = scratch.resolve(name).normalize();
        if (!file.startsWith(scratch)) {
            throw new ModelException("'" + name + "' lies outside the replication's own folder");
        }
        // An old one may have come with the model's files.
        Files.deleteIfExists(file);
        Files.createDirectories(file.getParent());
        run(scratch, line -> {});
        if (!Files.isRegularFile(file)) {
            throw new ModelException("the command wrote no file '" + name + "'");
        }
        OutputFinder finder = new OutputFinder(command.pattern(), "'" + name + "'");
        Lines.read(Files.newInputStream(file), finder);
        return finder.output();
    }

    private void run(Path scratch, Consumer<String> onOutput) throws ModelException {
        List<String> words = command.words().stream()
                .map(word -> Placeholders.fill(word, values))
                .toList();
        try (ChildProcess process = ChildProcess.start(words, scratch, onOutput::accept)) {
            process.finish();
        }
    }
}
