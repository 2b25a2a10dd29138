package dev.winnow.report;

import dev.winnow.coordinator.run.Ending;
import dev.winnow.protocol.Alternative;
import dev.winnow.protocol.Failure;
import dev.winnow.protocol.Seeding;
import dev.winnow.study.Study;

/** Says why a run ended without a selection. */
public final class Endings {
    private Endings() {}

    public static String explain(Ending ending, Study study, Seeding seeding) {
        if (ending instanceof Ending.Refused refused) {
            return study.places().of(refused.setting()) + ": " + refused.why();
        }
        if (ending instanceof Ending.Failed failed) {
            Failure failure = failed.failure();
            String name = study.systems().get(failed.system()).name();
            return "System " + system(study, failed.system()) + ", replication " + failed.replication() + " (seed "
                    + seeding.of(name).at(failed.replication()) + ") failed "
                    + (failure.stage() == Failure.Stage.LOAD ? "to load " : "")
                    + (failure.attempts() == 3 ? "three" : failure.attempts()) + " times: " + failure.cause();
        }
        throw new IllegalArgumentException("a selection needs no excuse");
    }

    /** Its name, and its parameters unless the name is made of them. */
    static String system(Study study, int system) {
        String name = study.systems().get(system).name();
        String parameters = Alternative.describe(study.parametersOf(system));
        return "'" + name + "'" + (parameters.isEmpty() || parameters.equals(name) ? "" : " (" + parameters + ")");
    }
}
