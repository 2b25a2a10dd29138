import dev.winnow.api.Model;
import dev.winnow.api.Parameters;
import dev.winnow.api.Simulation;

/** A day's profit from an order of newspapers. */
public final class Newsvendor implements Model {
    @Override
    public Simulation load(Parameters system) {
        double price = system.getDouble("price");
        double cost = system.getDouble("cost");
        int order = system.getInt("order");
        return replication -> {
            double demand = Math.max(0, replication.stream(0).nextGaussian(100, 20));
            return price * Math.min(order, demand) - cost * order;
        };
    }
}
