package dev.winnow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.selection.ProcedureKind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A user's folder, with a study in it. */
record Desk(Path folder) {
    /** Its model must take a mean. */
    static final String THREE_SYSTEMS = """
            systems:
              - {name: low, mean: 0}
              - {name: high, mean: 1}
              - {name: middle, mean: 0.5}
            goal: maximize
            delta: 0.4
            """;

    /** For scripts that never vary, which would keep a race going for a thousand replications. */
    static final String TWO_CONSTANT_SYSTEMS =
            "systems: [{name: low, mean: 0}, {name: high, mean: 5}]\ngoal: maximize\ndelta: 1\nprocedure: kn\n";

    static final String NORMAL = "model: {builtin: normal}\n" + THREE_SYSTEMS;

    static final String CONTROLLED =
            "model: {builtin: normal, parameters: {control-correlation: 0.6}}\n" + THREE_SYSTEMS;

    /** Every procedure, with what it needs to give the same answer twice. */
    static Stream<String> procedures() {
        Map<String, String> options = Map.of("bechhofer", ", sigma: 1", "mst", ", switch-cost: 10");
        return ProcedureKind.ALL.stream()
                .map(kind -> "{name: " + kind.name() + options.getOrDefault(kind.name(), "") + "}");
    }

    Path write(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Path program(String name, String text) {
        Path file = write(name, text);
        assertThat(file.toFile().setExecutable(true)).isTrue();
        return file;
    }

    Path study(String text) {
        return write("study.yaml", text);
    }

    /** A folder that no run has used. */
    Path fresh() {
        return IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> folder.resolve("out-" + n))
                .filter(Files::notExists)
                .findFirst()
                .orElseThrow();
    }

    /** One column of the first run's systems.csv. No cell may have a comma. */
    List<String> column(String name) throws IOException {
        List<List<String>> rows = Files.readAllLines(folder.resolve("out-1/systems.csv")).stream()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        assertThat(rows.get(0)).contains(name);
        return rows.stream()
                .skip(1)
                .map(row -> row.get(rows.get(0).indexOf(name)))
                .toList();
    }

    /** Runs a study with {@code --json}. The first run's folder is out-1. */
    Reply run(String study, Object... options) {
        return Reply.of(Stream.concat(Stream.of("run", study(study), "--json", "--out", fresh()), Stream.of(options))
                .toArray());
    }

    /**
     * Builds model.jar, and returns the study's line for it.
     *
     * @param replication the body of {@code run(r)}, which sees {@code system}, {@code mean}, a standard normal {@code
     *     noise}, and {@code loads}, which counts those by its class loader
     */
    String jar(String replication, String moreKeys) throws IOException {
        Path source = write("Shop.java", """
                import dev.winnow.api.*;
                import java.nio.file.*;
                public class Shop implements Model {
                    static int loads;
                    static int open;
                    public Simulation load(Parameters system) {
                        loads++;
                        if (open++ > 0) throw new IllegalStateException("the last simulation wasn't closed");
                        double mean = system.getDouble("mean");
                        return new Simulation() {
                            public double run(Replication r) throws Exception {
                                double noise = r.stream(0).nextGaussian();
                                %s
                            }
                            public void close() { open--; }
                        };
                    }
                }
                """.formatted(replication));
        Path classes = Files.createDirectories(folder.resolve("classes"));
        tool("javac", "-cp", System.getProperty("java.class.path"), "-d", classes.toString(), source.toString());
        tool("jar", "cf", folder.resolve("model.jar").toString(), "-C", classes.toString(), ".");
        return "model: {jar: model.jar, class: Shop, " + moreKeys + "}\n";
    }

    private static void tool(String name, String... arguments) {
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }
}
