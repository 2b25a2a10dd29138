package dev.winnow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanTest {
    @Test
    @Tag("system")
    void predictionsAreLabelledAndFollowWhatIsKnownOfTheProcedures(@TempDir Path folder) {
        Desk desk = new Desk(folder);
        String study = "model: {builtin: normal, delay: {load: 5ms, sample: 1ms}}\n" + Desk.THREE_SYSTEMS
                + "procedure: rinott\n";

        JsonNode plan = Reply.of("plan", desk.study(study), "--json", "--slots", 1, "--procedures", "kn,css")
                .json();

        assertThat(plan.get("predicted").asBoolean()).isTrue();
        // Rinott's sample sizes follow from the first stage, and the pilot has run the real one.
        double consumed = desk.run(study).json().at("/procedure/replications").asDouble();
        assertThat(plan.at("/asItStands/replications/likely").asDouble()).isCloseTo(consumed, withinPercentage(2));
        assertThat(plan.at("/byDelta/0/replications/likely").asDouble()).isCloseTo(4 * consumed, withinPercentage(3));
        assertThat(plan.get("bySlots").findValuesAsText("slots"))
                .startsWith("1", "2", "4")
                .endsWith("4096");
        assertThat(plan.get("enoughSlots").asInt()).isBetween(3, (int) (2 * consumed));
        assertThat(plan.at("/byProcedure/1/wallSeconds/likely").asDouble())
                .isLessThan(plan.at("/asItStands/wallSeconds/likely").asDouble());
        assertThat(plan.at("/byProcedure/2/notPredicted").asText()).contains("control");
    }

    @Test
    void eachOfSeveralGoalsHasItsDeltaVaried(@TempDir Path folder) throws IOException {
        Desk desk = new Desk(folder);
        String study = desk.jar("r.output(\"a\", mean + noise); r.output(\"b\", noise - mean); return 0;", "")
                + "systems: {grid: {mean: [0, 20]}}\ngoal: {maximize: [a, b]}\ndelta: {a: 2, b: 4}";

        JsonNode plan = Reply.of("plan", desk.study(study), "--json", "--slots", 1, "--pilot", 30)
                .answer();

        assertThat(plan.at("/byDelta/0/delta")).hasToString("{\"a\":1.0,\"b\":2.0}");
        assertThat(plan.at("/byDelta/0/replications/likely").asDouble()).isPositive();
    }

    @Test
    void aModelThatFailsIsNamedWithItsCause(@TempDir Path folder) throws IOException {
        Desk desk = new Desk(folder);

        Reply reply = Reply.of("plan", desk.study(desk.jar("return Double.NaN;", "") + Desk.THREE_SYSTEMS));

        assertThat(reply.status()).isEqualTo(1);
        assertThat(reply.err()).contains("System 'low' (mean=0), replication 0", "failed once: the output was NaN");
    }
}
