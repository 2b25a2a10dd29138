package dev.winnow.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.Study;
import dev.winnow.Winnow;
import dev.winnow.api.Model;
import dev.winnow.study.text.Figures;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** What a small study costs beyond its replications. */
final class Latency {
    private static final int SELECTIONS = 1000;
    private static final int STARTS = 11;
    private static final Pattern FOR_ACTORS = Pattern.compile("(pekko-actor|pekko-slf4j|scala-|config-|slf4j-).*");

    private Latency() {}

    /** The time includes building the study, and the replications, which take next to none. */
    static List<Finding> ofTheLibrary() {
        Model model = system -> replication -> replication.stream(0).nextGaussian(system.getDouble("mean"), 1);
        DescriptiveStatistics millis = new DescriptiveStatistics();
        try (Winnow winnow = Winnow.open()) {
            for (int seed = 0; seed < SELECTIONS; seed++) {
                long start = System.nanoTime();
                Study.Builder study = Study.of(model)
                        .maximize()
                        .delta(Design.DELTA)
                        .seed(seed)
                        .key("common-random-numbers", false)
                        .key("rarest-event", "none");
                IntStream.range(0, 5).forEach(i -> study.system("s" + i, Map.of("mean", i * Design.DELTA)));
                if (winnow.select(study.build()).selected().isEmpty()) {
                    throw new IllegalStateException("a run without limits selects");
                }
                millis.addValue((System.nanoTime() - start) / 1e6);
            }
        }
        return List.of(Finding.atMost("mean milliseconds for a selection among five systems", millis.getMean(), 20)
                .from("99th percentile " + Figures.significant(millis.getPercentile(99), 2) + ", first "
                        + Figures.significant(millis.getElement(0), 2)));
    }

    /** The medians of alternating starts. The launcher's whole run counts, with its journal and report. */
    static List<Finding> ofTheCommandLine() throws IOException, InterruptedException {
        List<String> actors = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseG1GC",
                "-cp",
                actorsClassPath(),
                BareActors.class.getName());
        DescriptiveStatistics bare = new DescriptiveStatistics();
        DescriptiveStatistics whole = new DescriptiveStatistics();
        try (Scratch scratch = new Scratch()) {
            for (int start = 0; start < STARTS; start++) {
                bare.addValue(seconds(actors, 0));
                whole.addValue(seconds(
                        List.of(
                                "./winnow",
                                "run",
                                "examples/inventory.yaml",
                                "--out",
                                scratch.resolve("run-" + start).toString()),
                        0));
            }
        }
        double run = whole.getPercentile(50);
        double startUp = bare.getPercentile(50);
        return List.of(Finding.atMost("the inventory example over a bare actor system's start", run / startUp, 2)
                .from(RealClock.times(run, startUp)));
    }

    /** How much longer a command takes to be refused for a line of 1 GB than for a short one that is no number. */
    static List<Finding> ofALongLine() throws IOException, InterruptedException {
        try (Scratch scratch = new Scratch()) {
            double brief = secondsToRefuse(scratch, 10);
            double huge = secondsToRefuse(scratch, 1 << 30);
            return List.of(Finding.atMost("refusing a line of 1 GB over a line of 10 bytes", huge / brief, 2)
                    .from(RealClock.times(huge, brief)));
        }
    }

    private static double secondsToRefuse(Scratch scratch, int bytes) throws IOException, InterruptedException {
        Path study = Files.writeString(scratch.resolve("study.yaml"), """
                model: {command: [sh, -c, 'head -c {bytes} /dev/zero | tr "\\0" {letter}']}
                systems: {grid: {bytes: [%d], letter: [a, b]}}
                goal: maximize
                delta: 1
                """.formatted(bytes));
        DescriptiveStatistics times = new DescriptiveStatistics();
        for (int start = 0; start < STARTS; start++) {
            String out = scratch.resolve(bytes + "-" + start).toString();
            times.addValue(seconds(List.of("./winnow", "run", study.toString(), "--out", out), 1));
        }
        return times.getPercentile(50);
    }

    /** Without the libraries that Pekko would start extensions for. */
    private static String actorsClassPath() throws IOException {
        try (Stream<Path> jars = Files.list(Path.of("src/target/lib"))) {
            return Stream.concat(
                            Stream.of(Path.of("bench/target/winnow-bench.jar")),
                            jars.filter(jar -> FOR_ACTORS
                                    .matcher(jar.getFileName().toString())
                                    .matches()))
                    .map(Path::toString)
                    .collect(Collectors.joining(File.pathSeparator));
        }
    }

    /** The command must end with that status. */
    static double seconds(List<String> command, int status) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String said = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != status) {
            throw new IOException(said);
        }
        return (System.nanoTime() - start) / 1e9;
    }
}
