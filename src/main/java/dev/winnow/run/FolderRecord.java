package dev.winnow.run;

import dev.winnow.coordinator.ModelFiles;
import dev.winnow.coordinator.journal.Header;
import dev.winnow.coordinator.journal.Journal;
import dev.winnow.coordinator.journal.JournalException;
import dev.winnow.coordinator.journal.Recorder;
import dev.winnow.coordinator.journal.Salvage;
import dev.winnow.coordinator.run.Event;
import dev.winnow.coordinator.run.History;
import dev.winnow.coordinator.run.Outcome;
import dev.winnow.report.RunResult;
import dev.winnow.report.page.RunPage;
import dev.winnow.study.StudySpec;
import dev.winnow.study.input.BadInputException;
import dev.winnow.study.input.Place;
import dev.winnow.study.text.Figures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A run with its journal open and locked. */
public final class FolderRecord implements RunRecord {
    /** What to make of a model whose files aren't those that the run began with. */
    public enum ChangedModel {
        REFUSE,
        IS_A_FIX
    }

    private final StudySpec study;
    private final ModelFiles files;
    private final RunFolder folder;
    private final Journal journal;
    private final Recorder recorder;
    private Optional<JournalException> failure = Optional.empty();

    private FolderRecord(StudySpec study, ModelFiles files, RunFolder folder, Journal journal) {
        this.study = study;
        this.files = files;
        this.folder = folder;
        this.journal = journal;
        recorder = new Recorder(journal);
    }

    /**
     * Goes on with the run in the earlier folder, if it has one. Otherwise it begins a run in a fresh folder, with what
     * it can reuse. What it does is told to {@code news}.
     */
    public static FolderRecord open(
            StudySpec study,
            ModelFiles files,
            Optional<RunFolder> earlier,
            Supplier<RunFolder> fresh,
            Optional<Path> reuse,
            Consumer<String> news)
            throws IOException {
        if (earlier.filter(RunFolder::hasRun).isPresent()) {
            return goOn(study, files, earlier.get(), news);
        }
        if (reuse.isEmpty()) {
            return begin(study, files, fresh.get());
        }
        try (Reuse source = new Reuse(new RunFolder(reuse.get()))) {
            FolderRecord run = begin(study, files, fresh.get());
            try {
                source.copy(study, files, run.journal, news);
                return run;
            } catch (IOException | RuntimeException e) {
                run.close();
                throw e;
            }
        }
    }

    public static FolderRecord begin(StudySpec study, ModelFiles files, RunFolder folder) throws IOException {
        Header header = StoredStudy.header(study, files, folder);
        return new FolderRecord(study, files, folder, Journal.create(folder.journal(), header));
    }

    /** A damaged journal is repaired, with a word to {@code news}. */
    public static FolderRecord reopen(RunFolder folder, ChangedModel changedModel, Consumer<String> news)
            throws IOException {
        Journal journal = openSound(folder.journal(), news);
        try {
            Header header = journal.header();
            StudySpec study = new StoredStudy(folder, header).read();
            ModelFiles files = new ModelFiles(study.folder(), study.files());
            UnlistedFiles unlisted = new UnlistedFiles(study);
            // A word of the model's command may name a file that has appeared since, such as its log.
            List<String> changed = Stream.concat(
                            files.differingFrom(header.modelHashes()).stream()
                                    .filter(header.modelHashes()::containsKey),
                            unlisted.changed().stream())
                    .toList();
            if (!changed.isEmpty()) {
                adopt(journal, files, String.join(", ", changed), changedModel);
                unlisted.adopt();
            }
            return new FolderRecord(study, files, folder, journal);
        } catch (IOException | RuntimeException e) {
            journal.close();
            throw e;
        }
    }

    /** Reopens a run, which must be of this very study. */
    private static FolderRecord goOn(StudySpec study, ModelFiles files, RunFolder folder, Consumer<String> news)
            throws IOException {
        Journal journal = openSound(folder.journal(), news);
        try {
            StoredStudy stored = new StoredStudy(folder, journal.header());
            List<String> changed = new UnlistedFiles(study).changed();
            Optional<String> difference = stored.differenceFrom(study, files)
                    .or(() -> changed.stream().findFirst().map(file -> "another version of " + file))
                    .or(() -> Replay.belies(study.model(), stored, journal)
                            ? Optional.of("a model that gave other outputs")
                            : Optional.empty());
            if (difference.isPresent()) {
                throw Place.of(folder.path())
                        .error("the run in this folder had " + difference.get()
                                + ". Name another folder, and give --reuse to keep what can be kept. Or go"
                                + " on with the run as it was, with 'winnow resume'.");
            }
            news.accept("Going on with the run in " + folder.path() + ".");
            return new FolderRecord(study, files, folder, journal);
        } catch (IOException | RuntimeException e) {
            journal.close();
            throw e;
        }
    }

    @Override
    public StudySpec study() {
        return study;
    }

    public RunFolder folder() {
        return folder;
    }

    @Override
    public ModelFiles modelFiles() {
        return files;
    }

    @Override
    public History history() {
        return journal.history();
    }

    @Override
    public void start(Consumer<String> onFailure) {
        recorder.start(e -> onFailure.accept(String.valueOf(e.getMessage())));
    }

    @Override
    public void accept(Event event) {
        recorder.accept(event);
    }

    @Override
    public void finish(Outcome outcome) {
        failure = recorder.finish(outcome);
    }

    @Override
    public void save(RunResult result) throws IOException {
        folder.write(result);
        if (failure.isEmpty()) {
            folder.writeReport(RunPage.html(Recordings.of(result, journal)));
        }
    }

    /** Why the journal lacks the end of the run, if it does. */
    public Optional<JournalException> failure() {
        return failure;
    }

    @Override
    public void close() {
        journal.close();
    }

    private static void adopt(Journal journal, ModelFiles files, String changed, ChangedModel changedModel) {
        if (changedModel == ChangedModel.REFUSE) {
            throw new BadInputException(
                    "The model has changed since the run began: " + changed + ". Outputs of two models can't be mixed."
                            + " If this is a fix that leaves the earlier outputs right, add --model-fixed; if"
                            + " not, start a new run.");
        }
        journal.adoptModel(files.hashes());
        journal.warn(Reuse.MODEL_WAS_FIXED + changed + ". Its earlier outputs were kept.");
        journal.commit();
    }

    private static Journal openSound(Path file, Consumer<String> news) throws IOException {
        try {
            return openChecked(file);
        } catch (JournalException e) {
            if (e.kind() != JournalException.Kind.DAMAGED) {
                throw e;
            }
        }
        Path keptAs = file.resolveSibling(file.getFileName() + ".damaged");
        long saved = Salvage.repair(file, keptAs);
        news.accept(file + " was truncated or damaged. The run goes on from the " + Figures.count(saved, "replication")
                + " that could be read, and the old file is kept as " + keptAs.getFileName() + ".");
        return Journal.open(file);
    }

    private static Journal openChecked(Path file) {
        Journal journal = Journal.open(file);
        try {
            journal.verify();
            return journal;
        } catch (JournalException e) {
            journal.close();
            throw e;
        }
    }
}
