package dev.winnow.run;

import dev.winnow.coordinator.ModelFiles;
import dev.winnow.coordinator.run.Event;
import dev.winnow.coordinator.run.History;
import dev.winnow.coordinator.run.Outcome;
import dev.winnow.report.RunResult;
import dev.winnow.study.StudySpec;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;

/** A study, and the place where its run is kept: a folder or the heap. It hears the run's events. */
public interface RunRecord extends Consumer<Event>, AutoCloseable {
    StudySpec study();

    ModelFiles modelFiles();

    /** What the run has done so far. */
    History history();

    /** Present if the run has finished already. */
    default Optional<Outcome> answer() {
        return Optional.empty();
    }

    /** The history has been read, and new work begins. If that can't be kept, the consumer hears why. */
    default void start(Consumer<String> onFailure) {}

    /** No more events will come. */
    default void finish(Outcome outcome) {}

    /** Writes the files that people and scripts read. */
    default void save(RunResult result) throws IOException {}

    @Override
    default void close() {}
}
