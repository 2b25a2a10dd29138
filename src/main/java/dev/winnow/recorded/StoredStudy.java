package dev.winnow.recorded;

import dev.winnow.coordinator.ModelFiles;
import dev.winnow.coordinator.journal.Header;
import dev.winnow.input.Place;
import dev.winnow.input.Value;
import dev.winnow.input.Yaml;
import dev.winnow.protocol.Seeding;
import dev.winnow.report.RunFolder;
import dev.winnow.study.Names;
import dev.winnow.study.Overrides;
import dev.winnow.study.PackedSystems;
import dev.winnow.study.Study;
import dev.winnow.study.StudyReader;
import dev.winnow.study.StudyWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The study in a journal. */
public record StoredStudy(RunFolder folder, Header header) {
    /** With its model's files, which must still be there. */
    public Study read() {
        Overrides prior = new Overrides(Optional.empty(), Optional.empty(), Optional.of(header.prior()), packed());
        return StudyReader.read(root(), studyFolder().resolve("study"), prior);
    }

    /** This needs no model. */
    List<String> names() {
        if (header.systems().length > 0) {
            return new Names(new PackedSystems(header.systems()));
        }
        return value("systems").list().stream()
                .map(system -> system.mapping().require("name", "one").text())
                .toList();
    }

    /** Nor does this. */
    Seeding seeding() {
        return new Seeding(
                value("seed").wholeNumber("a seed", Long.MIN_VALUE, Long.MAX_VALUE),
                value("common-random-numbers").flag());
    }

    static Header header(Study study, ModelFiles files, RunFolder folder) throws IOException {
        Path home = study.folder();
        return new Header(
                StudyWriter.write(study, files.hashes().keySet()),
                study.systems() instanceof PackedSystems packed ? packed.toBytes() : new byte[0],
                List.of(folder.path().toRealPath().relativize(home.toRealPath()).toString(), home.toString()),
                files.hashes(),
                study.problem().prior());
    }

    /** The run's folder may have been moved together with the study's, or away from it. */
    private Path studyFolder() {
        List<Path> places =
                header.folders().stream().map(folder.path()::resolve).toList();
        Path found = places.stream()
                .filter(place -> Files.isDirectory(place)
                        && header.modelHashes().keySet().stream()
                                .map(place::resolve)
                                .allMatch(Files::exists))
                .findFirst()
                .orElse(places.get(places.size() - 1));
        try {
            return found.toRealPath();
        } catch (IOException gone) {
            return found;
        }
    }

    private Optional<PackedSystems> packed() {
        return header.systems().length == 0 ? Optional.empty() : Optional.of(new PackedSystems(header.systems()));
    }

    private Value root() {
        return Yaml.parse(header.study(), Place.of(folder.journal()));
    }

    private Value value(String key) {
        return root().mapping().require(key, "one");
    }
}
