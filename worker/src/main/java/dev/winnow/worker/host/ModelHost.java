package dev.winnow.worker.host;

import dev.winnow.protocol.ModelSpec;
import dev.winnow.protocol.Seeding;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;

/** One slot's instance of a model. After a failure its state is unknown, and it is only closed. */
public interface ModelHost extends AutoCloseable {
    /**
     * Starts the class loader or process that the model needs.
     *
     * @param onRead hears the name of each parameter that a Java model asks for
     */
    static ModelHost open(ModelSpec spec, Path folder, Consumer<String> onRead) throws ModelException {
        return spec.timeout().isZero()
                ? openUntimed(spec, folder, onRead)
                : new TimedHost(() -> openUntimed(spec, folder, onRead), spec.timeout());
    }

    private static ModelHost openUntimed(ModelSpec spec, Path folder, Consumer<String> onRead) throws ModelException {
        ModelHost host;
        if (spec.source() instanceof ModelSpec.Program program) {
            host = new ProcessHost(program.command(), folder);
        } else if (spec.source() instanceof ModelSpec.Command command) {
            host = new CommandHost(command, folder);
        } else {
            host = new JavaHost(JavaModel.open((ModelSpec.InJava) spec.source(), folder), folder, onRead);
        }
        return spec.isEmulated() ? new DelayedHost(host, spec.loadDelay(), spec.sampleDelay()) : host;
    }

    /** Closes the system that is loaded, if any, and loads this one. */
    void load(String system, Map<String, Object> parameters) throws ModelException;

    /** Runs the next {@code count} replications of the loaded system, and adds their outputs. */
    void sample(Seeding.Seeds seeds, int count, Outputs outputs) throws ModelException;

    @Override
    void close();
}
