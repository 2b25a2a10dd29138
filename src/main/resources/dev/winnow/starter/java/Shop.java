import dev.winnow.api.Model;
import dev.winnow.api.Parameters;
import dev.winnow.api.Simulation;
import java.util.random.RandomGenerator;

/** A shop orders the same stock every morning, and throws away what it hasn't sold by night. */
public final class Shop implements Model {
    @Override
    public Simulation load(Parameters system) {
        // This runs once for many replications, so slow preparation belongs here.
        int order = system.getInt("order");
        double price = system.getDouble("price");
        double cost = system.getDouble("cost");

        // One replication: a month's mean daily profit. Take all randomness from its streams or its seed.
        return replication -> {
            RandomGenerator demand = replication.stream(0);
            double sold = 0;
            for (int day = 0; day < 30; day++) {
                sold += Math.min(order, Math.max(0, demand.nextGaussian(100, 20)));
            }
            return price * sold / 30 - cost * order;
        };
    }
}
