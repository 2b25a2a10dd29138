package dev.winnow.models;

import dev.winnow.api.Replication;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.random.RandomGenerator;

/**
 * One replication of a queue.
 *
 * <p>A Markovian queue starts in its steady state and times the first customers to arrive, which is exact. Any other
 * starts empty and times those who leave after a warm-up: with shortest-first, one who arrives may wait for ever.
 */
final class QueueRun {
    private static final int WARM_UP = 1000;

    /** Those who were there at the start have negative numbers. */
    private record Customer(long number, double arrival, double service) {}

    private record Departure(double time, Customer customer) {}

    private final QueueDesign design;
    private final Replication replication;
    private final long firstTimed;
    private final Queue<Customer> waiting;
    private final Queue<Departure> inService = new PriorityQueue<>(Comparator.comparingDouble(Departure::time));

    QueueRun(QueueDesign design, Replication replication) {
        this.design = design;
        this.replication = replication;
        firstTimed = design.isMarkovian() ? 0 : WARM_UP;
        waiting = design.shortestFirst()
                ? new PriorityQueue<>(Comparator.comparingDouble(Customer::service))
                : new ArrayDeque<>();
    }

    /** The first customer arrives at time zero, and finds n others with chance {@code found[n]}. */
    double meanTimeInSystem(double[] found) {
        populate(found);
        double nextArrival = 0;
        double times = 0;
        double services = 0;
        long admitted = 0;
        long departed = 0;
        for (int timed = 0; timed < design.customers(); ) {
            if (inService.isEmpty() || nextArrival < inService.element().time()) {
                if (inService.size() + waiting.size() < design.capacity()) {
                    Customer customer = new Customer(admitted++, nextArrival, service(replication.stream(1)));
                    services += isTimed(customer.number()) ? customer.service() : 0;
                    admit(customer, nextArrival);
                }
                nextArrival += replication.stream(0).nextExponential() / design.arrivalRate();
                continue;
            }
            Departure departure = inService.remove();
            if (isTimed(design.isMarkovian() ? departure.customer().number() : departed++)) {
                times += departure.time() - departure.customer().arrival();
                timed++;
            }
            if (!waiting.isEmpty()) {
                admit(waiting.remove(), departure.time());
            }
        }
        replication.control(services / design.customers(), 1 / design.serviceRate());
        return times / design.customers();
    }

    private void populate(double[] found) {
        RandomGenerator random = replication.stream(2);
        double chance = random.nextDouble() - found[0];
        for (int n = 1; n < found.length && chance >= 0; chance -= found[n++]) {
            admit(new Customer(-n, 0, service(random)), 0);
        }
    }

    private boolean isTimed(long number) {
        return number >= firstTimed && number - firstTimed < design.customers();
    }

    private void admit(Customer customer, double now) {
        if (inService.size() < design.servers()) {
            inService.add(new Departure(now + customer.service(), customer));
        } else {
            waiting.add(customer);
        }
    }

    private double service(RandomGenerator random) {
        double work =
                design.gamma() ? (random.nextExponential() + random.nextExponential()) / 2 : random.nextExponential();
        return work / design.serviceRate();
    }
}
