package dev.winnow.selection.procedure;

import static dev.winnow.selection.ReferenceNoise.noise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.winnow.selection.Goal;
import dev.winnow.selection.Problem;
import dev.winnow.selection.Trial;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each line of cases.jsonl is a study, with what an independent implementation decided. */
class ReferenceCasesTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    static Stream<Named<JsonNode>> cases() throws IOException {
        List<JsonNode> studies = JSON.readerFor(JsonNode.class)
                .<JsonNode>readValues(ReferenceCasesTest.class.getResourceAsStream("/reference/cases.jsonl"))
                .readAll();
        return studies.stream()
                .filter(study -> ProcedureKind.named(name(study)).isPresent() && !study.has("prior-counts"))
                .map(study -> Named.of(study.get("procedure") + " seed " + study.get("seed"), study));
    }

    @Test
    void theNoiseIsTheReferences() {
        assertThat(noise(7, 3, 1, 5)).isCloseTo(-1.7426853196279, within(1e-12));
    }

    @Test
    void everyProcedureHasCases() throws IOException {
        assertThat(cases().map(study -> name(study.getPayload())))
                .containsAll(ProcedureKind.ALL.stream().map(ProcedureKind::name).toList());
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theDecisionIsTheIndependentImplementations(JsonNode study) throws IOException {
        Trial.Decision expected = JSON.treeToValue(study.get("expected"), Trial.Decision.class);

        assertThat(trial(study).inOrder()).isEqualTo(expected);
        assertThat(trial(study).inDisorder(new Random(1))).isEqualTo(expected);
    }

    private static Trial trial(JsonNode study) {
        Map<String, String> settings = new HashMap<>();
        study.get("procedure")
                .properties()
                .forEach(entry -> settings.put(entry.getKey(), entry.getValue().asText()));
        JsonNode means = study.get("means");
        JsonNode sds = study.get("sds");
        long seed = study.get("seed").asLong();
        Problem problem = Trial.problem(
                means.size(),
                Goal.valueOf(study.get("goal").asText().toUpperCase(Locale.ROOT)),
                study.get("delta").asDouble(),
                study.get("confidence").asDouble());
        return new Trial(
                problem,
                Trial.spec(name(study), settings),
                (i, j) -> means.get(i).asDouble() + sds.get(i).asDouble() * noise(seed, i, 0, j));
    }

    private static String name(JsonNode study) {
        return study.at("/procedure/name").asText();
    }
}
