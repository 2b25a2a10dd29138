package dev.winnow.protocol;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Works on files, and on whole trees of them. */
public final class Folders {
    private static final Logger LOG = LoggerFactory.getLogger(Folders.class);

    private Folders() {}

    /** The innermost folder that holds this one and all the paths, which are relative to it. */
    public static Path holding(Path folder, List<String> paths) {
        Path root = folder;
        for (String path : paths) {
            while (!folder.resolve(path).normalize().startsWith(root)) {
                root = requireNonNull(root.getParent());
            }
        }
        return root;
    }

    /** The file itself, or all those in a folder. It follows links. */
    public static List<Path> files(Path path) throws IOException {
        try (Stream<Path> within = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
            return within.filter(Files::isRegularFile).toList();
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
    }

    /** A file's first bytes, or all that it has. */
    public static byte[] head(Path file, int most) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(most);
        }
    }

    /**
     * The first of the usual temporary folders, or else of the others, in which a program that is written can be run.
     */
    public static Optional<Path> forPrograms(Path... others) {
        return Stream.concat(
                        Stream.of(System.getProperty("java.io.tmpdir"), "/var/tmp", "/dev/shm")
                                .map(Path::of),
                        Stream.of(others))
                .filter(Folders::allowsPrograms)
                .findFirst();
    }

    /** It doesn't if it is missing, read-only, or on a disk that is mounted noexec. */
    public static boolean allowsPrograms(Path folder) {
        try {
            Path trial = Files.createTempFile(folder, "winnow-", "");
            boolean runs = trial.toFile().setExecutable(true) && Files.isExecutable(trial);
            Files.delete(trial);
            return runs;
        } catch (IOException e) {
            return false;
        }
    }

    /** Deletes the folder with all that is in it, but doesn't follow links. A failure is only logged. */
    public static void delete(Path folder) {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        } catch (IOException | UncheckedIOException e) {
            // Another worker may have removed it meanwhile.
            if (Files.exists(folder)) {
                LOG.warn("Can't remove {}: {}", folder, e.toString());
            }
        }
    }
}
