package dev.winnow.selection.classic;

import static dev.winnow.selection.ReferenceNoise.noise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.winnow.selection.ProcedureKind;
import dev.winnow.selection.Trial;
import dev.winnow.selection.problem.Goal;
import dev.winnow.selection.problem.Prior;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.problem.Replications;
import dev.winnow.selection.statistics.Moments;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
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
        return studies.stream().map(study -> Named.of(study.get("procedure") + " seed " + study.get("seed"), study));
    }

    @Test
    void theNoiseIsTheReferences() {
        assertThat(noise(7, 3, 1, 5)).isCloseTo(-1.7426853196279, within(1e-12));
    }

    @Test
    void everyProcedureButRaceHasCases() throws IOException {
        assertThat(cases().map(study -> name(study.getPayload())))
                .containsAll(ProcedureKind.ALL.stream()
                        .map(ProcedureKind::name)
                        .filter(name -> !name.equals("race"))
                        .toList());
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theDecisionIsTheIndependentImplementations(JsonNode study) throws IOException {
        Trial.Answer expected = JSON.treeToValue(study.get("expected"), Trial.Answer.class);

        assertThat(trial(study, rows(study)).inOrder()).isEqualTo(expected);
        assertThat(trial(study, rows(study)).inDisorder(new Random(1))).isEqualTo(expected);
        assertThat(trial(study, summaries(study)).inDisorder(new Random(1))).isEqualTo(expected);
    }

    private static Trial.Outputs outputs(JsonNode study) {
        long seed = study.get("seed").asLong();
        JsonNode slopes = study.path("control-slopes");
        Trial.Outputs outputs = (i, j) -> study.get("means").get(i).asDouble()
                + study.get("sds").get(i).asDouble() * noise(seed, i, 0, j)
                + IntStream.range(0, slopes.size())
                        .mapToDouble(q -> slopes.get(q).asDouble() * noise(seed, i, 1 + q, j))
                        .sum();
        return outputs.with((i, j) -> IntStream.range(0, slopes.size())
                .mapToDouble(q -> noise(seed, i, 1 + q, j))
                .toArray());
    }

    private static Prior rows(JsonNode study) {
        Map<Integer, Replications> rows = new HashMap<>();
        JsonNode counts = study.path("prior-counts");
        for (int system = 0; system < counts.size(); system++) {
            rows.put(system, outputs(study).rows(system, 0, counts.get(system).asInt()));
        }
        return new Prior(rows, Map.of());
    }

    private static Prior summaries(JsonNode study) {
        Map<Integer, Moments> summaries = new HashMap<>();
        rows(study).rows().forEach((system, rows) -> {
            double[] outputs = rows.columns()[0];
            if (outputs.length > 0) {
                summaries.put(
                        system, new Moments(outputs.length, StatUtils.mean(outputs), StatUtils.variance(outputs)));
            }
        });
        return new Prior(Map.of(), summaries);
    }

    private static Trial trial(JsonNode study, Prior prior) {
        Map<String, String> settings = new HashMap<>();
        study.get("procedure")
                .properties()
                .forEach(entry -> settings.put(entry.getKey(), entry.getValue().asText()));
        Problem problem = Trial.problem(
                study.get("means").size(),
                Goal.valueOf(study.get("goal").asText().toUpperCase(Locale.ROOT)),
                study.get("delta").asDouble(),
                study.get("confidence").asDouble());
        return new Trial(
                Trial.with(problem, 1, Problem.Streams.INDEPENDENT, prior),
                Trial.spec(name(study), settings),
                outputs(study));
    }

    private static String name(JsonNode study) {
        return study.at("/procedure/name").asText();
    }
}
