import dev.winnow.api.Model;
import dev.winnow.api.Parameters;
import dev.winnow.api.Simulation;

/** A month's mean daily profit from a standing order of newspapers. */
public final class Newsvendor implements Model {
    @Override
    public Simulation load(Parameters system) {
        double price = system.getDouble("price");
        double cost = system.getDouble("cost");
        int order = system.getInt("order");
        return replication -> {
            double sold = 0;
            for (int day = 0; day < 30; day++) {
                sold += Math.min(order, Math.max(0, replication.stream(0).nextGaussian(100, 20)));
            }
            return price * sold / 30 - cost * order;
        };
    }
}
