package dev.winnow.report.page;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.winnow.coordinator.journal.Stretch;
import dev.winnow.protocol.Effort;
import dev.winnow.study.text.Figures;
import dev.winnow.study.text.Json;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What slots did when, on a grid of lanes and columns whose size doesn't depend on the run's. */
public final class Timeline {
    public static final String HOW_TO_READ = "Where colours share a lane, their heights are shares of the time.";

    /** This gives about one column for every two pixels of the axis. */
    private static final int MOST_COLUMNS = 400;

    private final double seconds;
    private final double axis;
    private final int columns;
    private final int slots;
    private final int slotsInLane;
    private final List<Stretch.SlotId> slotIds;

    // By lane and column, in slots.
    private final double[][] loading;
    private final double[][] sampling;

    /** The run took {@code seconds}, and the axis may go on beyond that. */
    public Timeline(List<Stretch> activity, int slots, double seconds, double axis, int mostLanes) {
        this.seconds = Math.max(seconds, 1e-6);
        this.axis = Math.max(axis, this.seconds);
        columns = (int) Math.ceil(MOST_COLUMNS * this.seconds / this.axis);
        slotIds = activity.stream()
                .map(Stretch::slotId)
                .distinct()
                .sorted(Comparator.comparing(Stretch.SlotId::worker).thenComparingInt(Stretch.SlotId::slot))
                .toList();
        this.slots = Math.max(1, Math.max(slots, slotIds.size()));
        slotsInLane = (this.slots + mostLanes - 1) / mostLanes;
        loading = new double[(this.slots + slotsInLane - 1) / slotsInLane][columns];
        sampling = new double[loading.length][columns];
        Map<Stretch.SlotId, Integer> lanes = new HashMap<>();
        slotIds.forEach(slotId -> lanes.put(slotId, lanes.size() / slotsInLane));
        activity.forEach(stretch -> add(stretch, requireNonNull(lanes.get(stretch.slotId()))));
    }

    public Chart chart(String title, String caption) {
        ObjectNode data = Json.object().put("axis", axis);
        ArrayNode names = data.putArray("lanes");
        ArrayNode blocks = data.putArray("blocks");
        for (int lane = 0; lane < loading.length; lane++) {
            names.add(name(lane));
            int from = 0;
            for (int column = 1; column <= columns; column++) {
                int load = percent(loading, lane, from);
                int sample = percent(sampling, lane, from);
                if (column == columns
                        || percent(loading, lane, column) != load
                        || percent(sampling, lane, column) != sample) {
                    blocks.addArray()
                            .add(lane)
                            .add(time(from))
                            .add(time(column))
                            .add(load)
                            .add(Math.min(sample, 100 - load));
                    from = column;
                }
            }
        }
        String lanes = slotsInLane == 1 ? "" : " A lane is " + Figures.count(slotsInLane, "slot") + ".";
        return new Chart("timeline", title, caption + lanes, data);
    }

    private void add(Stretch stretch, int lane) {
        Effort effort = stretch.effort();
        long start = stretch.startNanos();
        long end = stretch.endNanos();
        // The order is known only within a single task with at most one load.
        boolean isInOrder = effort.loads() <= 1 && end - start == effort.loadNanos() + effort.sampleNanos();
        spread(loading[lane], start, isInOrder ? start + effort.loadNanos() : end, effort.loadNanos());
        spread(sampling[lane], isInOrder ? start + effort.loadNanos() : start, end, effort.sampleNanos());
    }

    private void spread(double[] lane, long startNanos, long endNanos, long busyNanos) {
        double from = startNanos / 1e9 / seconds * columns;
        double to = endNanos / 1e9 / seconds * columns;
        double share = busyNanos / Math.max(1.0, (double) (endNanos - startNanos));
        for (int column = (int) Math.max(0, from); column < Math.min(to, columns); column++) {
            lane[column] += share * (Math.min(to, column + 1) - Math.max(from, column));
        }
    }

    private int percent(double[][] busy, int lane, int column) {
        return (int) Math.min(100, Math.round(100 * busy[lane][column] / (end(lane) - lane * slotsInLane)));
    }

    private float time(int column) {
        return (float) (seconds * column / columns);
    }

    private int end(int lane) {
        return Math.min(slots, (lane + 1) * slotsInLane);
    }

    private String name(int lane) {
        if (slotsInLane > 1) {
            return "slots " + (lane * slotsInLane + 1) + "–" + end(lane);
        }
        return lane < slotIds.size()
                ? slotIds.get(lane).worker() + " #" + (slotIds.get(lane).slot() + 1)
                : "no task";
    }
}
