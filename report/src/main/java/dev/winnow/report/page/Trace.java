package dev.winnow.report.page;

import dev.winnow.coordinator.store.Batches;
import dev.winnow.protocol.Batch;
import dev.winnow.selection.problem.OutputSet;
import dev.winnow.selection.problem.Prior;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.problem.Replications;
import dev.winnow.selection.statistics.Moments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** What the decision consumed of one system, in bounded memory. It takes batches in any order, and any twice. */
public final class Trace {
    /** The mean after so many replications. */
    public record Point(int replications, double mean) {}

    public static final int MOST_KEPT = 100_000;
    private static final int MOST_POINTS = 300;

    private final int system;
    private final int count;
    private final OutputSet outputs;

    /** The replications before this are known only in summary. */
    private final int first;

    private final BitSet seen = new BitSet();
    private final double[] kept;

    /** Counts at which the mean is taken, evenly spaced on a log scale, and the sum from the one before up to each. */
    private final int[] marks;

    private final double[] sums;

    public Trace(int system, int count, Problem problem) {
        Prior prior = problem.prior();
        outputs = problem.outputs();
        this.system = system;
        this.count = count;
        Moments summary = prior.summaries().get(system);
        first = summary == null ? 0 : summary.count();
        kept = new double[Math.min(Math.max(0, count - first), MOST_KEPT)];
        marks = IntStream.rangeClosed(0, MOST_POINTS)
                .map(at -> (int) Math.max(first, Math.round(Math.pow(count, at / (double) MOST_POINTS))))
                .distinct()
                .toArray();
        sums = new double[marks.length];
        sums[0] = summary == null ? 0 : first * summary.mean();
        Replications rows = prior.rows().get(system);
        if (rows != null) {
            add(Batches.of(system, rows));
        }
    }

    public void add(Batch batch) {
        double[] values = Batches.column(batch, outputs.first(), outputs);
        for (int index = Math.max(first, batch.from()); index < Math.min(count, batch.to()); index++) {
            if (!seen.get(index)) {
                seen.set(index);
                double output = values[index - batch.from()];
                int found = Arrays.binarySearch(marks, index + 1);
                sums[found >= 0 ? found : -found - 1] += output;
                if (index - first < kept.length) {
                    kept[index - first] = output;
                }
            }
        }
    }

    /** False if a damaged journal has lost some of its replications. */
    public boolean isWhole() {
        return seen.nextClearBit(first) >= count;
    }

    public int system() {
        return system;
    }

    /** The first ones, up to {@link #MOST_KEPT}. */
    public double[] outputs() {
        return kept.clone();
    }

    public List<Point> runningMean() {
        List<Point> points = new ArrayList<>();
        double sum = 0;
        for (int at = 0; at < marks.length; at++) {
            sum += sums[at];
            points.add(new Point(marks[at], sum / marks[at]));
        }
        return points;
    }
}
