package dev.winnow.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.winnow.models.BuiltinModels;
import dev.winnow.selection.ProcedureKind;
import dev.winnow.selection.classic.Option;
import dev.winnow.study.input.Place;
import dev.winnow.study.input.Yaml;
import dev.winnow.study.question.QuestionTable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The schema that editors use, against the parser. {@code StudyKeysTest} compares their keys. */
class SchemaTest {
    private static final JsonNode JSON = read();
    private static final Schema SCHEMA =
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(JSON);
    private static final String BASE =
            "{model: {builtin: normal, parameters: {mean: 0}}, systems: [{name: a}], goal: minimize, delta: 1}";

    private static JsonNode read() {
        try {
            return new ObjectMapper()
                    .readTree(Path.of("../schema/study.schema.json").toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ObjectNode tree(String yaml) {
        return new ObjectMapper().valueToTree(new Load(LoadSettings.builder().build()).loadFromString(yaml));
    }

    private static Iterable<String> keys(String pointer) {
        return JSON.at(pointer + "/properties")::fieldNames;
    }

    @Test
    void itHasTheParsersNames() {
        assertThat(JSON.at("/properties/question/anyOf/0/enum"))
                .map(JsonNode::asText)
                .hasSameElementsAs(QuestionTable.words());
        assertThat(JSON.at("/definitions/model/properties/builtin/enum"))
                .map(JsonNode::asText)
                .hasSameElementsAs(BuiltinModels.names());
        assertThat(JSON.at("/definitions/procedureName/enum"))
                .map(JsonNode::asText)
                .hasSameElementsAs(Stream.concat(
                                Stream.of("auto"), ProcedureKind.ALL.stream().map(ProcedureKind::name))
                        .toList());
    }

    @Test
    void itTakesEveryOptionAsItsProcedureDoes() {
        List<Option<?>> options = ProcedureKind.ALL.stream()
                .flatMap(kind -> kind.options().stream())
                .toList();
        assertThat(keys("/definitions/procedure"))
                .hasSameElementsAs(
                        Stream.concat(Stream.of("name"), options.stream().map(Option::key))
                                .toList());
        for (Option<?> option : options) {
            assertThat(JSON.at("/definitions/procedure/properties/" + option.key() + "/default")
                            .asText(null))
                    .isEqualTo(option.fallback());
            for (String value :
                    "-1 0 0.5 1 2 3 4 1000 1001 10000 10001 1000000 1000001 true paulson measured".split(" ")) {
                ObjectNode study = tree(BASE).setAll(tree("procedure: {" + option.key() + ": " + value + "}"));
                assertThat(SCHEMA.validate(study).isEmpty())
                        .as("%s: %s", option.key(), value)
                        .isEqualTo(option.parse().apply(value).isPresent());
            }
        }
    }

    @Test
    void itAcceptsEveryExampleAndStarter() throws IOException {
        try (Stream<Path> files =
                Stream.concat(Files.walk(Path.of("../examples")), Files.walk(Path.of("main/resources")))) {
            assertThat(files.filter(file -> file.toString().endsWith(".yaml")))
                    .hasSizeGreaterThan(10)
                    .allSatisfy(file -> assertThat(SCHEMA.validate(tree(Files.readString(file))))
                            .as("%s", file)
                            .isEmpty());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            true  | name: 7
            false | detla: 1
            false | delta: 0
            false | goal: best
            true  | delta: 2.5%
            false | delta: 0%
            true  | budget: 100
            true  | budget: {time: 1h}
            false | budget: {time: 1h, replications: 100}
            false | budget: {replications: 0}
            true  | outputs: {wait: {unit: minutes, range: [0, 9]}}
            false | outputs: {wait: {range: [0]}}
            false | outputs: {}
            true  | goal: {minimize: output}
            false | goal: {}
            true  | constraints: [{output: output, at-most: 1, tolerance: 1}, {parameter: mean, at-least: 0}]
            false | constraints: [{output: output, tolerance: 1}]
            true  | question: {top: 1}
            false | question: {top: 0}
            true  | on-failure: drop
            true  | confidence: 0.999999999
            false | confidence: 1
            false | seed: 1.5
            true  | limits: {replications: 1, time: 1.5 h}
            false | limits: {time: 10}
            false | limits: {replications: 0}
            false | prior: []
            false | prior: {metric: cost}
            false | procedure: best
            false | systems: []
            false | systems: [{}]
            false | systems: [{mean: null}]
            true  | systems: {grid: {mean: {from: 1, to: 2, step: 0.5}, sd: [1, 2]}}
            false | systems: {grid: {mean: {from: 1}}}
            false | systems: {grid: {mean: [[1]]}}
            false | systems: {grid: {mean: [1]}, from-model: true}
            false | systems: {from-model: false}
            true  | {budget: 500, systems: {space: {mean: {from: 1, to: 9, log: true}, sd: [1, 2]}}, search: {batch: 4}}
            true  | {budget: 500, systems: {space: {mean: {from: 0.5, to: 9, continuous: true}}, start: [{mean: 1}]}}
            false | {budget: 500, systems: {space: {}}}
            false | {budget: 500, systems: {space: {mean: {from: 1}}}}
            false | {budget: 500, systems: {space: {mean: [1, 2]}}, search: {batch: 3}}
            true  | model: {command: [sim, '{seed}', 1], seed-bits: 31, output: {file: a}, delay: {load: 0}}
            true  | model: {process: [sim], reload: cold, average: 1000000, timeout: 1m, files: []}
            false | model: {}
            false | model: {command: [sim], process: [sim]}
            false | model: {command: []}
            false | model: {command: [sim], seed-bits: 54}
            false | model: {process: [sim], output: {file: a}}
            false | model: {process: [sim], class: A}
            false | model: {process: [sim], average: 0}
            false | model: {process: [sim], delay: {run: 1s}}
            """)
    void itAgreesWithTheParser(boolean isValid, String change) {
        ObjectNode study = tree(BASE).setAll(tree(change));

        Throwable refusal = catchThrowable(
                () -> StudyReader.read(Yaml.parse(study.toString(), new Place("s", 0)), Path.of("s"), Overrides.NONE));

        assertThat(refusal == null).as("the parser: %s", refusal).isEqualTo(isValid);
        assertThat(SCHEMA.validate(study).isEmpty()).as("the schema").isEqualTo(isValid);
    }
}
