import dev.winnow.Result;
import dev.winnow.Study;
import dev.winnow.Winnow;
import dev.winnow.api.Model;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/** A random search that lets Winnow pick each step's winner, and never simulates the same replication twice. */
public final class Optimiser {
    private static final int STEPS = 1000;
    private static final int CANDIDATES = 5;
    private static final int REACH = 3;

    /** A noisy bowl, lowest at (30, 12). */
    private static final Model COST = system -> {
        double distance = Math.hypot(system.getInt("x") - 30, system.getInt("y") - 12);
        return replication -> replication.stream(0).nextGaussian(distance * distance, 2);
    };

    private record Point(int x, int y) {
        String name() {
            return "(" + x + ", " + y + ")";
        }
    }

    private final Map<String, double[]> seen = new HashMap<>();
    private final Random random = new Random(1);
    private long consumed;

    public static void main(String[] arguments) {
        Optimiser search = new Optimiser();
        Point best = new Point(0, 0);
        try (Winnow winnow = Winnow.open()) {
            for (int step = 0; step < STEPS; step++) {
                best = search.step(winnow, best);
            }
        }
        long distinct = search.seen.values().stream()
                .mapToLong(outputs -> outputs.length)
                .sum();
        System.out.printf(
                "The best point is %s. %d selections used %d observations, of which %d were new.%n",
                best.name(), STEPS, search.consumed, distinct);
    }

    private Point step(Winnow winnow, Point incumbent) {
        Study.Builder study = Study.of(COST).minimize().delta(0.5);
        for (Point point : around(incumbent)) {
            study.system(point.name(), Map.of("x", point.x(), "y", point.y()));
            study.prior(point.name(), seen.getOrDefault(point.name(), new double[0]));
        }
        Result result = winnow.select(study.build());

        consumed += result.replications();
        for (String name : result.systems()) {
            seen.merge(name, result.observations(name), (old, now) -> now.length > old.length ? now : old);
        }
        Map<String, Object> winner = result.parameters(result.selected().orElseThrow());
        return new Point(((Number) winner.get("x")).intValue(), ((Number) winner.get("y")).intValue());
    }

    private Set<Point> around(Point centre) {
        Set<Point> points = new LinkedHashSet<>(Set.of(centre));
        while (points.size() < CANDIDATES) {
            points.add(new Point(
                    centre.x() + random.nextInt(-REACH, REACH + 1), centre.y() + random.nextInt(-REACH, REACH + 1)));
        }
        return points;
    }
}
