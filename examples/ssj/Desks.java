import dev.winnow.api.Model;
import dev.winnow.api.Parameters;
import dev.winnow.api.Replication;
import dev.winnow.api.Simulation;
import java.util.ArrayDeque;
import java.util.Queue;
import umontreal.ssj.randvar.ExponentialGen;
import umontreal.ssj.randvar.RandomVariateGen;
import umontreal.ssj.rng.MRG32k3a;
import umontreal.ssj.rng.RandomStream;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Sim;
import umontreal.ssj.stat.Tally;

/** Customers queue for any of several desks. SSJ's clock is static, which is safe: each slot has its own classes. */
public final class Desks implements Model {
    private static final int CUSTOMERS = 20_000;

    @Override
    public Simulation load(Parameters system) {
        int desks = system.getInt("desks");
        double arrivalRate = system.getDouble("arrival-rate");
        double costOfDesk = system.getDouble("cost-of-desk");
        return replication -> {
            Day day = new Day(
                    desks,
                    new ExponentialGen(stream(replication, 0), arrivalRate),
                    new ExponentialGen(stream(replication, 1), 1));
            return costOfDesk * desks + arrivalRate * day.meanWait();
        };
    }

    /** Left alone, SSJ seeds a stream by how many were made before it. */
    private static RandomStream stream(Replication replication, int number) {
        MRG32k3a stream = new MRG32k3a();
        stream.setSeed(replication.stream(number).longs(6, 1, Integer.MAX_VALUE).toArray());
        return stream;
    }

    private static final class Day {
        private final RandomVariateGen gaps;
        private final RandomVariateGen services;
        private final Queue<Double> arrivalTimes = new ArrayDeque<>();
        private final Tally waits = new Tally();
        private int freeDesks;

        Day(int desks, RandomVariateGen gaps, RandomVariateGen services) {
            this.freeDesks = desks;
            this.gaps = gaps;
            this.services = services;
        }

        double meanWait() {
            Sim.init();
            after(gaps.nextDouble(), this::arrive);
            Sim.start();
            return waits.average();
        }

        private void arrive() {
            after(gaps.nextDouble(), this::arrive);
            arrivalTimes.add(Sim.time());
            serveNext();
        }

        private void leave() {
            freeDesks++;
            serveNext();
        }

        private void serveNext() {
            if (freeDesks > 0 && !arrivalTimes.isEmpty()) {
                freeDesks--;
                waits.add(Sim.time() - arrivalTimes.remove());
                after(services.nextDouble(), this::leave);
            }
            if (waits.numberObs() == CUSTOMERS) {
                Sim.stop();
            }
        }

        private static void after(double delay, Runnable action) {
            new Event() {
                @Override
                public void actions() {
                    action.run();
                }
            }.schedule(delay);
        }
    }
}
