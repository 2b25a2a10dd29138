package dev.winnow.models;

import dev.winnow.api.Model;
import dev.winnow.api.Parameters;
import dev.winnow.api.Replication;
import dev.winnow.api.Simulation;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.random.RandomGenerator;

/**
 * Three stations in a line, with exponential service and blocking after service. The output is the throughput of 50
 * jobs after a warm-up of 2,000. It is the field's usual test for many systems.
 */
final class FlowLineModel implements Model {
    private static final int WARM_UP = 2000;
    private static final int TIMED = 50;
    private static final int MOST_TOTAL = 1000;

    @Override
    public Simulation load(Parameters system) {
        return new Line(system);
    }

    /** All positive whole numbers with r1 + r2 + r3 = b2 + b3 = total. */
    @Override
    public List<Map<String, ?>> systems(Parameters shared) {
        int total = shared.getInt("total");
        Checked.require(total >= 3 && total <= MOST_TOTAL, "total", "must be from 3 to 1,000");
        return new AbstractList<>() {
            @Override
            public int size() {
                return (total - 1) * (total - 2) / 2 * (total - 1);
            }

            @Override
            public Map<String, ?> get(int index) {
                int b2 = 1 + Objects.checkIndex(index, size()) % (total - 1);
                int r1 = 1;
                int r2 = 1 + index / (total - 1);
                while (r1 + r2 >= total) {
                    r2 -= total - 1 - r1++;
                }
                Map<String, Integer> system = new LinkedHashMap<>();
                system.put("r1", r1);
                system.put("r2", r2);
                system.put("r3", total - r1 - r2);
                system.put("b2", b2);
                system.put("b3", total - b2);
                return system;
            }
        };
    }

    private static final class Line implements Simulation {
        private final double firstMean;
        private final double secondMean;
        private final double thirdMean;

        // Rings of the latest departures from the second and third stations, one for each place there.
        private final double[] leftSecond;
        private final double[] leftThird;

        Line(Parameters system) {
            firstMean = 1 / Checked.positive(system, "r1");
            secondMean = 1 / Checked.positive(system, "r2");
            thirdMean = 1 / Checked.positive(system, "r3");
            leftSecond = ring(system, "b2");
            leftThird = ring(system, "b3");
        }

        private static double[] ring(Parameters system, String name) {
            int places = system.getInt(name);
            Checked.require(places >= 1, name, "must be at least 1");
            return new double[Math.min(places, WARM_UP + TIMED)];
        }

        @Override
        public double run(Replication replication) {
            RandomGenerator random = replication.stream(0);
            Arrays.fill(leftSecond, 0);
            Arrays.fill(leftThird, 0);
            double first = 0;
            double second = 0;
            double third = 0;
            double warm = 0;
            int atSecond = 0;
            int atThird = 0;
            for (int job = 1; job <= WARM_UP + TIMED; job++) {
                first = Math.max(first + firstMean * random.nextExponential(), leftSecond[atSecond]);
                second = Math.max(Math.max(second, first) + secondMean * random.nextExponential(), leftThird[atThird]);
                third = Math.max(third, second) + thirdMean * random.nextExponential();
                leftSecond[atSecond] = second;
                leftThird[atThird] = third;
                atSecond = atSecond + 1 == leftSecond.length ? 0 : atSecond + 1;
                atThird = atThird + 1 == leftThird.length ? 0 : atThird + 1;
                if (job == WARM_UP) {
                    warm = third;
                }
            }
            return TIMED / (third - warm);
        }
    }
}
