package dev.winnow.study;

import dev.winnow.study.input.Place;
import dev.winnow.study.input.Yaml;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Studies that between them use every key. A {@code .stored} file is what release 9f538a2 stored for one. */
final class SampleStudies {
    static final Path FOLDER = Path.of("src/test/resources/studies");

    /** The samples' models needn't exist. */
    static final Overrides UNRUN = Overrides.NONE.withNeed(Overrides.Need.NONE);

    private SampleStudies() {}

    static List<Path> all() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    static StudySpec read(String text, Overrides overrides) {
        return StudyReader.read(Yaml.parse(text, new Place("study", 0)), FOLDER.resolve("study"), overrides);
    }
}
