package dev.winnow.study;

import static java.util.Objects.requireNonNull;

import dev.winnow.input.Durations;
import dev.winnow.input.Mapping;
import dev.winnow.input.Place;
import dev.winnow.input.Spelling;
import dev.winnow.input.Value;
import dev.winnow.models.BuiltinModels;
import dev.winnow.protocol.Alternative;
import dev.winnow.protocol.ModelSpec;
import dev.winnow.protocol.Seeding;
import dev.winnow.worker.host.JavaModel;
import dev.winnow.worker.host.ModelException;
import dev.winnow.worker.host.WatchedParameters;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** A study's {@code model}. */
final class ModelSection {
    static final List<String> KEYS = List.of(
            "builtin",
            "jar",
            "class",
            "process",
            "command",
            "output",
            "seed-bits",
            "parameters",
            "files",
            "reload",
            "average",
            "timeout",
            "delay");

    private static final List<String> SOURCES = List.of("builtin", "jar", "process", "command");
    private static final int MOST_AVERAGE = 1_000_000;

    private final Path folder;
    private final boolean isToRun;
    private final Set<String> files = new LinkedHashSet<>();
    private final Map<String, Value> shared;
    private final ModelSpec spec;
    private final int average;
    private final Optional<BuiltinCheck> builtinCheck;
    private final Optional<CommandSection> command;
    private final int seedBits;
    private final Set<String> readToList = new LinkedHashSet<>();

    ModelSection(Value section, Path folder, Overrides overrides) {
        this.folder = folder;
        isToRun = overrides.need() == Overrides.Need.TO_RUN;
        Mapping model = section.mapping().only(KEYS);
        model.find("files").ifPresent(list -> list.oneOrMore().forEach(this::addFile));
        command = model.find("command").map(words -> new CommandSection(words, model.find("output")));
        ModelSpec.Source source = overrides.source().orElseGet(() -> source(model));
        seedBits = model.find("seed-bits")
                .map(value ->
                        (int) value.wholeNumber("a whole number from 31 to 53", Seeding.FEWEST_BITS, Seeding.MOST_BITS))
                .orElse(Seeding.MOST_BITS);
        builtinCheck = isToRun && source instanceof ModelSpec.Builtin builtin
                ? Optional.of(new BuiltinCheck(builtin.name(), BuiltinModels.create(builtin.name()), folder))
                : Optional.empty();
        average = model.find("average")
                .map(value -> (int) value.wholeNumber("a whole number from 1 to 1,000,000", 1, MOST_AVERAGE))
                .orElse(1);
        shared =
                model.find("parameters").map(value -> value.mapping().entries()).orElse(Map.of());
        Map<String, Object> parameters = new LinkedHashMap<>();
        shared.forEach((key, value) -> parameters.put(key, value.plain()));
        Optional<Mapping> delay =
                model.find("delay").map(value -> value.mapping().only(List.of("load", "sample")));
        spec = new ModelSpec(
                source,
                parameters,
                model.find("reload")
                        .map(value -> value.choice(ModelSpec.Reload.class))
                        .orElse(ModelSpec.Reload.WARM),
                model.find("timeout").map(Value::positiveTime).orElse(Duration.ZERO),
                time(delay.flatMap(both -> both.find("load"))),
                time(delay.flatMap(both -> both.find("sample"))));
    }

    ModelSpec spec() {
        return spec;
    }

    /** Averaging is done where the observations are consumed, so workers don't hear of it. */
    int average() {
        return average;
    }

    int seedBits() {
        return seedBits;
    }

    /** The parameter that a table's column stands for, in whatever case it is written. */
    String spell(String column) {
        if (spec.source() instanceof ModelSpec.Builtin) {
            return column.toLowerCase(Locale.ROOT);
        }
        List<String> known = Stream.concat(
                        shared.keySet().stream(), command.stream().flatMap(given -> given.parameters().stream()))
                .toList();
        return known.contains(column)
                ? column
                : known.stream().filter(column::equalsIgnoreCase).findFirst().orElse(column);
    }

    List<String> files() {
        return List.copyOf(files);
    }

    Map<String, Place> parameterPlaces(SystemsSection systems) {
        Map<String, Place> places = new LinkedHashMap<>();
        shared.forEach((name, value) -> places.put(name, value.place()));
        systems.parameterPlaces().forEach(places::putIfAbsent);
        return places;
    }

    Path folder() {
        return folder;
    }

    void listSystems(Place place, SystemsSection.Sink sink) {
        ModelListing.read(spec, new WatchedParameters(spec.parameters(), folder, readToList::add), place, sink);
    }

    /** The parameters that are known to be used, before any system has run. */
    Set<String> used() {
        return command.map(given -> Set.copyOf(given.parameters())).orElse(readToList);
    }

    /** Sees that the model takes a system's parameters, as far as that needs none of the user's code. */
    void check(Alternative system, Place place, Function<String, Place> placeOfOwn) {
        Function<String, Place> placeOf = key -> system.parameters().containsKey(key)
                ? placeOfOwn.apply(key)
                : requireNonNull(shared.get(key)).place();
        builtinCheck.ifPresent(builtin -> builtin.check(spec.parametersOf(system), readToList, place, placeOf));
        command.ifPresent(given -> given.check(system.name(), spec.parametersOf(system), placeOf));
    }

    private ModelSpec.Source source(Mapping model) {
        List<String> given =
                SOURCES.stream().filter(model.entries()::containsKey).toList();
        if (given.size() != 1) {
            throw model.place().error("'model' needs exactly one of " + String.join(", ", SOURCES) + ".");
        }
        refuseAlone(model, "class", "jar");
        refuseAlone(model, "output", "command");
        Value value = model.find(given.get(0)).orElseThrow();
        return switch (given.get(0)) {
            case "jar" -> jar(value, model.require("class", "the full name of the class that implements Model"));
            case "process" -> program(value);
            case "command" -> command(command.orElseThrow());
            default -> builtin(value);
        };
    }

    private static void refuseAlone(Mapping model, String key, String partner) {
        if (model.find(key).isPresent() && model.find(partner).isEmpty()) {
            throw model.find(key).get().place().error("'" + key + "' goes with '" + partner + "' only.");
        }
    }

    private ModelSpec.Source command(CommandSection given) {
        given.inputs().filter(this::namesLocalFile).forEach(files::add);
        return given.source(files());
    }

    private static ModelSpec.Source builtin(Value value) {
        String name = value.text().toLowerCase(Locale.ROOT);
        if (!BuiltinModels.names().contains(name)) {
            throw value.place()
                    .error("there is no built-in model '" + name + "'. "
                            + Spelling.advice(name, BuiltinModels.names()));
        }
        return new ModelSpec.Builtin(name);
    }

    private ModelSpec.Source jar(Value jars, Value className) {
        List<String> classPath = jars.oneOrMore().stream().map(this::addFile).toList();
        if (classPath.isEmpty()) {
            throw jars.place().error("'jar' names no file.");
        }
        ModelSpec.Jar jar = new ModelSpec.Jar(classPath, className.text());
        try {
            if (isToRun) {
                JavaModel.check(jar, folder);
            }
        } catch (ModelException e) {
            throw className.place().error(e.getMessage() + ".");
        }
        return jar;
    }

    private ModelSpec.Source program(Value value) {
        List<Value> words = value.list();
        if (words.isEmpty()) {
            throw value.place().error("'process' is empty. Give a command, as in [python3, model.py].");
        }
        List<String> arguments = words.stream().map(Value::text).toList();
        arguments.stream().filter(this::namesLocalFile).forEach(files::add);
        return new ModelSpec.Program(arguments);
    }

    /** An absolute path, such as an interpreter's, is the worker's own business. */
    private boolean namesLocalFile(String word) {
        try {
            return !Path.of(word).isAbsolute() && Files.isRegularFile(folder.resolve(word));
        } catch (InvalidPathException e) {
            return false;
        }
    }

    private String addFile(Value value) {
        String path = !isToRun
                ? value.text()
                : folder.relativize(value.existingPath(folder)).toString();
        files.add(path);
        return path;
    }

    private static Duration time(Optional<Value> value) {
        return value.map(given -> given.as(Durations.EXPECTS, Durations::parse)).orElse(Duration.ZERO);
    }
}
