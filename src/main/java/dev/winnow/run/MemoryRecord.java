package dev.winnow.run;

import dev.winnow.coordinator.ModelFiles;
import dev.winnow.coordinator.run.Event;
import dev.winnow.coordinator.run.History;
import dev.winnow.study.StudySpec;
import java.io.IOException;

/** A run that writes no file, and so can't be resumed. */
public final class MemoryRecord implements RunRecord {
    private final StudySpec study;
    private final ModelFiles files;
    private final History history = History.none();

    public MemoryRecord(StudySpec study) throws IOException {
        this.study = study;
        files = new ModelFiles(study.folder(), study.files());
    }

    @Override
    public StudySpec study() {
        return study;
    }

    @Override
    public ModelFiles modelFiles() {
        return files;
    }

    @Override
    public History history() {
        return history;
    }

    @Override
    public void accept(Event event) {
        if (event instanceof Event.TaskDone done) {
            history.observations().add(done.batches());
        }
    }
}
