package dev.winnow.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.winnow.protocol.Arguments;
import dev.winnow.protocol.ModelSpec;
import dev.winnow.protocol.SystemSpec;
import dev.winnow.selection.problem.Budget;
import dev.winnow.selection.problem.Limits;
import dev.winnow.selection.problem.Output;
import dev.winnow.selection.problem.Problem;
import dev.winnow.study.input.Durations;
import dev.winnow.study.input.Value;
import dev.winnow.study.systems.PackedSystems;
import dev.winnow.study.text.Json;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes a study as JSON that {@link StudyReader} reads back, with every default and name spelt out, so that no later
 * version's defaults can change it. Prior data are left out, and so are {@link PackedSystems}.
 */
public final class StudyWriter {
    /** YAML refuses or folds some characters that JSON allows bare. */
    private static final Pattern BEYOND_ASCII = Pattern.compile("[^\\x00-\\x7e]");

    private StudyWriter() {}

    /** The files are all that the model has, with any folder's listed one by one. */
    public static String write(StudySpec study, Collection<String> files) {
        return BEYOND_ASCII
                .matcher(json(study, files).toString())
                .replaceAll(found -> found.group()
                        .chars()
                        .mapToObj(unit -> String.format(Locale.ROOT, "\\\\u%04x", unit))
                        .collect(Collectors.joining()));
    }

    /** The first key at which two studies would be written differently. */
    public static Optional<String> firstDifference(StudySpec one, StudySpec other) {
        ObjectNode left = json(one, List.of());
        ObjectNode right = json(other, List.of());
        return Stream.of(left, right)
                .flatMap(ObjectNode::propertyStream)
                .map(Map.Entry::getKey)
                .filter(key -> !left.path(key).toString().equals(right.path(key).toString()))
                .findFirst();
    }

    private static ObjectNode json(StudySpec study, Collection<String> files) {
        Problem problem = study.problem();
        ObjectNode json = Json.object().put("name", study.name());
        json.set(
                "model",
                model(study.model())
                        .put("seed-bits", study.seeding().bits())
                        .put("average", problem.average())
                        .putPOJO("files", files));
        study.search()
                .ifPresentOrElse(search -> search.write(json), () -> write(study.systems(), json.putArray("systems")));
        new QuestionWriter(study, json).write();
        json.put("confidence", problem.confidence())
                .put("seed", study.seeding().studySeed())
                .put("common-random-numbers", study.seeding().common());
        write(problem.budget(), json);
        ObjectNode limits =
                json.putObject("limits").put("replications", study.limits().replications());
        if (!study.limits().time().equals(Limits.NONE.time())) {
            limits.put("time", Durations.write(study.limits().time()));
        }
        study.procedure()
                .settings()
                .forEach(json.putObject("procedure")
                        .put("name", study.procedure().name())::put);
        return json;
    }

    /** A part of a study's file, as it was written. */
    static JsonNode copy(Value value) {
        if (value.isMapping()) {
            ObjectNode json = Json.object();
            value.mapping().entries().forEach((key, entry) -> json.set(key, copy(entry)));
            return json;
        }
        return value.isList()
                ? Json.array()
                        .addAll(value.list().stream().map(StudyWriter::copy).toList())
                : JsonNodeFactory.instance.pojoNode(
                        value.spelling().<Object>map(RawValue::new).orElseGet(value::plain));
    }

    private static void write(List<SystemSpec> systems, ArrayNode json) {
        for (SystemSpec system : systems instanceof PackedSystems ? List.<SystemSpec>of() : systems) {
            write(
                    new Arguments(system.parameters(), system.written()),
                    json.addObject().put("name", system.name()));
        }
    }

    /** A number is written as the user wrote it, even where only YAML allows that, as it does {@code 0110}. */
    private static void write(Arguments parameters, ObjectNode json) {
        parameters.values().forEach(json::putPOJO);
        parameters.written().forEach((key, text) -> json.putRawValue(key, new RawValue(text)));
    }

    private static void write(Budget budget, ObjectNode json) {
        if (budget.isTime()) {
            json.putObject("budget").put("time", Durations.write(budget.time()));
        } else if (budget.isSet()) {
            json.putObject("budget").put("replications", budget.replications());
        }
    }

    static boolean isBare(ModelSpec.Command command) {
        return command.readings().size() == 1
                && command.readings().get(0).output().equals(Output.BARE);
    }

    static void write(ModelSpec.Reading reading, ObjectNode json) {
        Optional.ofNullable(reading.pattern()).ifPresent(pattern -> json.put("pattern", pattern));
        Optional.ofNullable(reading.file()).ifPresent(file -> json.put("file", file));
    }

    /** A model that is an object of a program can't be named, so it has none of the keys that say where it is. */
    private static ObjectNode model(ModelSpec model) {
        ObjectNode json = Json.object();
        if (model.source() instanceof ModelSpec.Jar jar) {
            json.putPOJO("jar", jar.classPath()).put("class", jar.className());
        } else if (model.source() instanceof ModelSpec.Program program) {
            json.putPOJO("process", program.command());
        } else if (model.source() instanceof ModelSpec.Command command) {
            json.putPOJO("command", command.words());
            if (isBare(command)) {
                write(command.readings().get(0), json.putObject("output"));
            }
            if (!command.templates().isEmpty()) {
                json.putPOJO("templates", command.templates());
            }
        } else if (model.source() instanceof ModelSpec.Builtin builtin) {
            json.put("builtin", builtin.name());
        }
        write(model.shared(), json.putObject("parameters"));
        if (!model.optional().isEmpty()) {
            json.putPOJO("optional", model.optional());
        }
        json.put("reload", model.reload().name());
        if (!model.timeout().isZero()) {
            json.put("timeout", Durations.write(model.timeout()));
        }
        json.putObject("delay")
                .put("load", Durations.write(model.loadDelay()))
                .put("sample", Durations.write(model.sampleDelay()));
        return json;
    }
}
