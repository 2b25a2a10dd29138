package dev.winnow.study;

import dev.winnow.input.Mapping;
import dev.winnow.input.Place;
import dev.winnow.input.Spelling;
import dev.winnow.input.Value;
import dev.winnow.selection.procedure.Option;
import dev.winnow.selection.procedure.ProcedureKind;
import dev.winnow.selection.procedure.ProcedureSpec;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** A study's {@code procedure}: a name, or a name with options. */
final class ProcedureSection {
    private static final String NAME = "name";
    private static final String AUTO = "auto";

    private ProcedureSection() {}

    /** Another procedure from the command line keeps those of the file's options that it has too. */
    static ProcedureSpec read(Mapping study, Optional<String> override) {
        Optional<Value> section = study.find("procedure");
        Optional<Mapping> mapping = section.filter(Value::isMapping).map(Value::mapping);
        Optional<Value> name = mapping.isPresent() ? mapping.get().find(NAME) : section;
        ProcedureKind written =
                name.map(value -> kind(value.text(), value.place())).orElseGet(ProcedureKind::auto);
        ProcedureKind kind =
                override.map(text -> kind(text, new Place("--procedure", 0))).orElse(written);
        Map<String, String> settings = new HashMap<>();
        mapping.ifPresent(options -> {
            options.only(Stream.of(Stream.of(NAME), keys(written), keys(kind))
                    .flatMap(Function.identity())
                    .distinct()
                    .toList());
            for (Option<?> option : kind.options()) {
                options.find(option.key()).ifPresent(value -> {
                    value.as(option.expects(), option.parse());
                    settings.put(option.key(), value.text());
                });
            }
        });
        for (Option<?> option : kind.options()) {
            if (option.fallback() == null && !settings.containsKey(option.key())) {
                throw section.map(Value::place)
                        .orElse(study.place())
                        .error(kind.name() + " needs '" + option.key() + "' under 'procedure': " + option.expects()
                                + ".");
            }
        }
        return new ProcedureSpec(kind, settings);
    }

    private static Stream<String> keys(ProcedureKind kind) {
        return kind.options().stream().map(Option::key);
    }

    private static ProcedureKind kind(String name, Place place) {
        String lower = name.toLowerCase(Locale.ROOT);
        if (lower.equals(AUTO)) {
            return ProcedureKind.auto();
        }
        List<String> known = Stream.concat(
                        Stream.of(AUTO), ProcedureKind.ALL.stream().map(ProcedureKind::name))
                .toList();
        return ProcedureKind.named(lower)
                .orElseThrow(
                        () -> place.error("there is no procedure '" + name + "'. " + Spelling.advice(name, known)));
    }
}
