package dev.winnow.study.systems;

import static java.util.Objects.requireNonNull;

import dev.winnow.protocol.Arguments;
import dev.winnow.protocol.SystemSpec;
import dev.winnow.study.input.Mapping;
import dev.winnow.study.input.Place;
import dev.winnow.study.input.Spelling;
import dev.winnow.study.input.Value;
import dev.winnow.study.text.Figures;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The {@code derive} and {@code where} of a study's systems, which add parameters and leave systems out. */
public final class DeriveAndWhere {
    public static final List<String> KEYS = List.of("derive", "where");

    /**
     * Of the combinations that are tried, and of the operations that trying them takes. Each is about a minute's work.
     */
    private static final double MOST_TRIED = 5e7;

    private static final double MOST_OPERATIONS = 5e8;

    private final Map<String, Formula> derived = new LinkedHashMap<>();
    private final List<Formula> conditions;
    private final Place place;

    public DeriveAndWhere(Mapping systems) {
        place = systems.find("where")
                .or(() -> systems.find("derive"))
                .map(Value::place)
                .orElse(systems.place());
        systems.find("derive").ifPresent(section -> section.mapping().entries().forEach(this::derive));
        conditions = systems.all("where").stream().map(Formula::new).toList();
    }

    /** The derived parameters that are among these names, or that other rules use. */
    public Stream<String> derivedFor(List<String> names) {
        return derived.keySet().stream()
                .filter(name -> names.contains(name)
                        || formulas().anyMatch(formula -> formula.variables().contains(spelt(name))));
    }

    /** Has the source give its systems to the sink by way of these rules. The shared parameters may be used in them. */
    public void apply(Consumer<SystemSink> source, Map<String, Object> shared, SystemSink sink) {
        Filter filter = new Filter(shared, sink);
        source.accept(formulas().findAny().isEmpty() ? sink : filter);
        if (filter.tried > 0 && filter.kept == 0) {
            Formula strictest = conditions.get(IntStream.range(0, conditions.size())
                    .reduce((most, at) -> filter.refused[at] > filter.refused[most] ? at : most)
                    .orElseThrow());
            throw strictest.error(
                    "in 'where' leaves no system" + (conditions.size() > 1 ? ", together with the others," : "")
                            + " of the " + Figures.count(filter.tried) + " that were tried");
        }
    }

    /** Whether a system with these parameters meets the conditions. */
    boolean admit(Map<String, Object> own, Map<String, Object> shared) {
        return firstBroken(new Scope(own, shared)) < 0;
    }

    /** A system's parameters, and then the derived ones. */
    Map<String, Object> complete(Map<String, Object> own, Map<String, Object> shared) {
        return new Scope(own, shared).complete();
    }

    /** How many of so many systems can be tried in a few seconds. */
    int affordable(int wanted) {
        return (int) Math.min(
                wanted,
                MOST_OPERATIONS
                        / 50
                        / Math.max(1, formulas().mapToInt(Formula::size).sum()));
    }

    /** Where the conditions are. */
    Place place() {
        return place;
    }

    /** The index of a condition, or -1. */
    private int firstBroken(Scope scope) {
        for (int at = 0; at < conditions.size(); at++) {
            if (!(scope.evaluate(conditions.get(at)) instanceof Boolean holds)) {
                throw conditions.get(at).error("is in 'where', so it must be true or false, as a comparison is");
            }
            if (!holds) {
                return at;
            }
        }
        return -1;
    }

    private void derive(String name, Value expression) {
        Fields.refuseReserved(name, expression.place(), "it can't be derived");
        derived.put(name, new Formula(expression));
    }

    private Stream<Formula> formulas() {
        return Stream.concat(derived.values().stream(), conditions.stream());
    }

    private static String spelt(String name) {
        return name.replace('-', '_').replace(' ', '_');
    }

    private final class Filter implements SystemSink {
        private final Map<String, Object> shared;
        private final SystemSink sink;
        private final int size = formulas().mapToInt(Formula::size).sum();
        private final long[] refused = new long[conditions.size()];
        private long tried;
        private long kept;

        Filter(Map<String, Object> shared, SystemSink sink) {
            this.shared = shared;
            this.sink = sink;
        }

        @Override
        public void expect(double count, Place where) {
            if (conditions.isEmpty()) {
                sink.expect(count, where);
            }
            if (count > MOST_TRIED || count * size > MOST_OPERATIONS) {
                throw place.error(String.format(
                        Locale.ROOT,
                        "the expressions are too costly: they would take %,d operations for each of"
                                + " %,.0f combinations. The limits are %,.0f combinations and %,.0f operations in"
                                + " all. Use coarser steps, or derive a parameter instead of listing it.",
                        size,
                        count,
                        MOST_TRIED,
                        MOST_OPERATIONS));
            }
        }

        @Override
        public void add(Arguments fields, Place where) {
            tried++;
            Scope scope = new Scope(fields.values(), shared);
            int broken = firstBroken(scope);
            if (broken >= 0) {
                refused[broken]++;
                return;
            }
            Map<String, Object> all = scope.complete();
            sink.expect((double) ++kept, where);
            sink.add(new Arguments(all, fields.written()), where);
        }
    }

    /** One system's values. A derived one is worked out only if it is needed, so an earlier condition can guard it. */
    private final class Scope {
        private final Map<String, Object> own;
        private final Map<String, Object> shared;

        /** Empty for one that is being worked out. */
        private final Map<String, Optional<Object>> results = new HashMap<>();

        Scope(Map<String, Object> own, Map<String, Object> shared) {
            this.own = own;
            this.shared = shared;
        }

        Map<String, Object> complete() {
            Map<String, Object> all = new LinkedHashMap<>(own);
            derived.forEach((name, formula) -> {
                if (all.put(name, derive(name)) != null) {
                    throw formula.error("derives '" + name + "', which the systems have already");
                }
            });
            return all;
        }

        Object evaluate(Formula formula) {
            return formula.evaluate(variable -> find(variable, formula), () -> SystemSpec.describe(own));
        }

        Object derive(String name) {
            Formula formula = requireNonNull(derived.get(name));
            if (results.putIfAbsent(name, Optional.empty()) == null) {
                results.put(name, Optional.of(evaluate(formula)));
            }
            return requireNonNull(results.get(name))
                    .orElseThrow(() -> formula.error("derives '" + name + "' from itself"));
        }

        private Object find(String variable, Formula formula) {
            Object plain = own.get(variable);
            if (plain != null) {
                return plain;
            }
            String name = names().filter(known -> spelt(known).equals(variable))
                    .findFirst()
                    .orElseThrow(() -> formula.error("has '" + variable + "', which is no parameter of "
                            + SystemSpec.describe(own) + ". "
                            + Spelling.advice(
                                    variable, names().map(DeriveAndWhere::spelt).toList())
                            + " Write _ for a - in a name, and put text between quotes"));
            Object value =
                    own.containsKey(name) ? own.get(name) : derived.containsKey(name) ? derive(name) : shared.get(name);
            if (value == null || value instanceof List<?> || value instanceof Map<?, ?>) {
                throw formula.error("has '" + variable + "', which isn't a single value");
            }
            return value;
        }

        private Stream<String> names() {
            return Stream.of(own, derived, shared).flatMap(values -> values.keySet().stream());
        }
    }
}
