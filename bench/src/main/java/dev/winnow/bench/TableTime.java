package dev.winnow.bench;

import dev.winnow.selection.problem.Goal;
import dev.winnow.study.observations.Grouping;
import dev.winnow.study.observations.Metric;
import dev.winnow.tools.screen.Screening;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** How the time to screen a table grows with its rows. */
final class TableTime {
    private static final int FEW = 1_000_000;
    private static final int ROUNDS = 3;

    private TableTime() {}

    static List<Finding> measure() throws IOException {
        double few = Double.MAX_VALUE;
        double many = Double.MAX_VALUE;
        try (Scratch scratch = new Scratch()) {
            Path small = write(scratch.resolve("small.csv"), FEW);
            Path large = write(scratch.resolve("large.csv"), 10 * FEW);
            for (int round = 0; round < ROUNDS; round++) {
                few = Math.min(few, seconds(small));
                many = Math.min(many, seconds(large));
            }
        }
        return List.of(Finding.atMost("time for ten million rows over one million", many / few, 12)
                .from(RealClock.times(many, few)));
    }

    private static Path write(Path file, int rows) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("system,output\n");
            for (int row = 0; row < rows; row++) {
                out.write("s" + row % 100 + "," + (float) random.nextGaussian() + "\n");
            }
        }
        return file;
    }

    private static double seconds(Path table) {
        long start = System.nanoTime();
        Screening.of(
                List.of(table),
                new Metric(Optional.empty(), "--metric"),
                new Grouping(List.of(), "--by"),
                Goal.MAXIMIZE,
                0.95,
                note -> {});
        return (System.nanoTime() - start) / 1e9;
    }
}
