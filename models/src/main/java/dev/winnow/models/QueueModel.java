package dev.winnow.models;

import dev.winnow.api.Model;
import dev.winnow.api.Parameters;
import dev.winnow.api.Simulation;
import java.util.OptionalDouble;

/** A queue with Poisson arrivals and several servers. The output is the mean time in the system. */
final class QueueModel implements Model {
    @Override
    public Simulation load(Parameters system) {
        QueueDesign design = QueueDesign.of(system);
        double[] found = design.isMarkovian() ? design.foundOnArrival() : new double[] {1};
        return replication -> new QueueRun(design, replication).meanTimeInSystem(found);
    }

    @Override
    public OptionalDouble trueMean(Parameters system) {
        QueueDesign design = QueueDesign.of(system);
        return design.isMarkovian() ? OptionalDouble.of(design.meanTimeInSystem()) : OptionalDouble.empty();
    }
}
