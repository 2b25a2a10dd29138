package dev.winnow.cli;

import dev.winnow.input.BadInputException;
import dev.winnow.input.Place;
import dev.winnow.study.Overrides;
import dev.winnow.study.Study;
import dev.winnow.study.StudyReader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A study, and what the command line changes in it. */
final class StudyOptions {
    @CommandLine.Parameters(paramLabel = "STUDY", description = "The study file, in YAML or JSON.")
    private Path file;

    @CommandLine.Option(names = "--seed", paramLabel = "N", description = "In place of the study's.")
    private @Nullable Long seed;

    Study read(Optional<String> procedure) {
        return StudyReader.read(file, Overrides.of(procedure, Optional.ofNullable(seed)));
    }

    /** The study once for each of the procedures that can take it. Of the others, {@code skipped} hears why not. */
    List<Study> variants(Study study, List<String> procedures, Consumer<String> skipped) {
        procedures.forEach(name -> StudyReader.checkProcedure(name, new Place("--procedures", 0)));
        Map<String, Study> variants = new LinkedHashMap<>();
        for (String name : procedures) {
            try {
                Study variant = StudyReader.read(file, Overrides.of(study, name));
                variants.putIfAbsent(variant.procedure().name(), variant);
            } catch (BadInputException e) {
                skipped.accept(name + ": " + e.getMessage());
            }
        }
        return List.copyOf(variants.values());
    }
}
