package dev.winnow.run;

import dev.winnow.coordinator.run.Ending;
import dev.winnow.study.StudySpec;

/** A measurement ended before it was complete. */
public final class CutShortException extends RuntimeException {
    private final transient Ending ending;
    private final transient StudySpec study;

    public CutShortException(Ending ending, StudySpec study) {
        this.ending = ending;
        this.study = study;
    }

    public Ending ending() {
        return ending;
    }

    /** The one whose systems the ending numbers. */
    public StudySpec study() {
        return study;
    }
}
