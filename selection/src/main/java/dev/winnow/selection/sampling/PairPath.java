package dev.winnow.selection.sampling;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The path of one pair of systems through its triangular region, as a procedure judged it. */
public final class PairPath {
    /** The pair stays undecided while its lead after r observations is within {@code intercept - slope * r} of 0. */
    public record Region(double intercept, double slope) {}

    /** The first system's lead in the sum of this many observations, where larger is better. */
    public record Point(long observations, double lead) {}

    private static final int MOST_POINTS = 1000;

    private final int first;
    private final int second;

    /** A procedure may judge a pair in more than one region. The one that it looked at last decided. */
    private final Map<Region, Trail> trails = new HashMap<>();

    private @Nullable Region last;

    public PairPath(int first, int second) {
        this.first = first;
        this.second = second;
    }

    public int first() {
        return first;
    }

    public int second() {
        return second;
    }

    /** Takes a judgement of i against j, and keeps it if they are this pair. */
    public void note(int i, int j, Region region, long observations, double lead) {
        if ((i == first && j == second) || (i == second && j == first)) {
            last = region;
            trails.computeIfAbsent(region, key -> new Trail()).add(new Point(observations, i == first ? lead : -lead));
        }
    }

    /** Empty if the pair never met in one. */
    public Optional<Region> region() {
        return Optional.ofNullable(last);
    }

    /** Thinned evenly if it is long, but with its last point. */
    public List<Point> path() {
        return region().map(trails::get).map(trail -> trail.points).orElse(List.of());
    }

    private static final class Trail {
        private List<Point> points = new ArrayList<>();
        private long seen;
        private long stride = 1;

        void add(Point point) {
            if (seen > 0 && (seen - 1) % stride != 0) {
                points.remove(points.size() - 1);
            }
            if (points.size() == MOST_POINTS) {
                List<Point> all = points;
                points = IntStream.range(0, MOST_POINTS / 2)
                        .mapToObj(at -> all.get(2 * at))
                        .collect(Collectors.toCollection(ArrayList::new));
                stride *= 2;
            }
            points.add(point);
            seen++;
        }
    }
}
