package dev.winnow.bench;

import dev.winnow.coordinator.run.History;
import dev.winnow.coordinator.run.Outcome;
import dev.winnow.coordinator.run.RunSpec;
import dev.winnow.coordinator.schedule.ScheduleKind;
import dev.winnow.coordinator.virtual.VirtualCluster;
import dev.winnow.protocol.Visit;
import dev.winnow.run.PreparedRun;
import dev.winnow.study.StudySpec;
import dev.winnow.study.text.Figures;
import dev.winnow.worker.Sampler;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** The time that a search spends deciding, as a share of a run whose replications take 1 ms on one slot. */
final class SearchOverhead {
    private SearchOverhead() {}

    /** The first search meets a cold JVM, as a user's does. */
    static List<Finding> measure() {
        Landscape trid = Landscape.trid();
        return List.of(
                measure("the flow line of 1,016,127, 20,000", Searches.flowLineStudy(128, "budget: 20000", 1)),
                measure("the flow line of 3,249, 2,000", Searches.flowLineStudy(20, "budget: 2000", 1)),
                measure(trid.name() + ", 5,000", trid.study(1, trid.budget())));
    }

    /** All that isn't the model counts, so the figure includes the scheduling and the clean-up's bounds. */
    private static Finding measure(String what, StudySpec study) {
        AtomicLong inModel = new AtomicLong();
        try (Sampler sampler = new Sampler(study.model(), study.seeding(), study.folder())) {
            long start = System.nanoTime();
            PreparedRun prepared = PreparedRun.of(
                    study,
                    new RunSpec(study.problem(), study.procedure(), ScheduleKind.LOOKAHEAD),
                    History.none(),
                    event -> {});
            Outcome outcome = new VirtualCluster(1, 0.0).run(prepared.run(), span -> {
                long before = System.nanoTime();
                Visit visit = sampler.visit(span, prepared.systems().get(span.system()), () -> false);
                inModel.addAndGet(System.nanoTime() - before);
                return visit;
            });
            double own = (double) (System.nanoTime() - start - inModel.get());
            return Finding.atMost(what, own / (own + outcome.execution().wallNanos()), 0.05)
                    .from(Figures.time(own));
        }
    }
}
