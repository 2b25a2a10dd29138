package dev.winnow.models;

import dev.winnow.api.Model;
import dev.winnow.api.Parameters;
import dev.winnow.api.Replication;
import dev.winnow.api.Simulation;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;

/** The (s, S) inventory system of Koenig and Law (1985). The output is the mean cost of a period. */
final class InventoryModel implements Model {
    private static final double MEAN_DEMAND = 25;
    private static final double ORDER_COST = 32;
    private static final double UNIT_COST = 3;
    private static final double HOLDING_COST = 1;
    private static final double SHORTAGE_COST = 5;

    /** A larger demand has a chance below 1e-29. */
    private static final int LARGEST_DEMAND = 100;

    @Override
    public Simulation load(Parameters system) {
        return Policy.of(system);
    }

    @Override
    public OptionalDouble trueMean(Parameters system) {
        return OptionalDouble.of(Policy.of(system).expectedCost());
    }

    private record Policy(int reorderAt, int orderUpTo, int periods) implements Simulation {
        static Policy of(Parameters system) {
            Policy policy = new Policy(
                    system.getInt("reorder-at"), system.getInt("order-up-to"), Checked.count(system, "periods", 30));
            Checked.require(policy.orderUpTo >= policy.reorderAt, "order-up-to", "must be at least reorder-at");
            return policy;
        }

        @Override
        public double run(Replication replication) {
            DiscreteSampler demand = PoissonSampler.of(replication.stream(0)::nextLong, MEAN_DEMAND);
            long level = orderUpTo;
            double cost = 0;
            for (int period = 0; period < periods; period++) {
                if (level < reorderAt) {
                    cost += orderCost(level);
                    level = orderUpTo;
                }
                level -= demand.sample();
                cost += stockCost(level);
            }
            return cost / periods;
        }

        /** Exact: it carries the distribution of the level from period to period. */
        double expectedCost() {
            Map<Long, Double> opening = Map.of((long) orderUpTo, 1.0);
            double cost = 0;
            for (int period = 0; period < periods; period++) {
                Map<Long, Double> next = new HashMap<>();
                for (Map.Entry<Long, Double> state : opening.entrySet()) {
                    double chance = state.getValue() * Math.exp(-MEAN_DEMAND);
                    for (int demand = 0; demand <= LARGEST_DEMAND; demand++) {
                        long level = state.getKey() - demand;
                        boolean orders = level < reorderAt && period + 1 < periods;
                        cost += chance * (stockCost(level) + (orders ? orderCost(level) : 0));
                        next.merge(orders ? orderUpTo : level, chance, Double::sum);
                        chance *= MEAN_DEMAND / (demand + 1);
                    }
                }
                opening = next;
            }
            return cost / periods;
        }

        private double orderCost(long level) {
            return ORDER_COST + UNIT_COST * (orderUpTo - level);
        }

        private static double stockCost(long level) {
            return level >= 0 ? HOLDING_COST * level : SHORTAGE_COST * -level;
        }
    }
}
