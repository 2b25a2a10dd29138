package dev.winnow.study;

import dev.winnow.selection.ProcedureKind;
import dev.winnow.selection.ProcedureSpec;
import dev.winnow.selection.problem.Conditions;
import dev.winnow.selection.problem.Objective;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.problem.Question;
import dev.winnow.selection.question.Best;
import dev.winnow.selection.question.Estimate;
import dev.winnow.selection.question.Pareto;
import dev.winnow.selection.question.Top;
import dev.winnow.selection.question.VersusBaseline;
import dev.winnow.study.input.Mapping;
import dev.winnow.study.input.Place;
import dev.winnow.study.input.ReadWarnings;
import dev.winnow.study.input.Spelling;
import dev.winnow.study.input.Value;
import dev.winnow.study.systems.Names;
import dev.winnow.study.text.Figures;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A study's {@code question}, with the keys that go with it. */
final class QuestionSection {
    static final List<String> NAMES = List.of("best", "versus-baseline", "estimate", "pareto");

    private static final String EXPECTED = "best, {top: 3}, versus-baseline, estimate or pareto";

    private final Mapping study;
    private final Question question;
    private final Conditions conditions;

    QuestionSection(Mapping study, Quantities quantities, Names systems, StoppingRule ends, ReadWarnings remarks) {
        this.study = study;
        Optional<Value> asked = study.find("question");
        String name = asked.map(value -> value.isMapping()
                        ? "top"
                        : value.as(
                                EXPECTED,
                                text -> Optional.of(text.toLowerCase(Locale.ROOT))
                                        .filter(NAMES::contains)))
                .orElse("");
        GoalSection goal = new GoalSection(study, quantities);
        List<Objective> objectives = name.equals("estimate") ? goal.readForEstimate(ends) : goal.read(ends);
        conditions = new Conditions(
                ConstraintsSection.read(study, quantities, remarks), baseline(systems), onFailure(study));
        question = switch (name) {
            case "estimate" -> new Estimate(objectives);
            case "top" -> new Top(sole(objectives), places(asked.orElseThrow(), systems.size()));
            case "versus-baseline" ->
                new VersusBaseline(
                        sole(objectives),
                        conditions
                                .baseline()
                                .orElseThrow(() -> place().error(
                                                "versus-baseline needs a 'baseline': the name of today's system.")));
            case "pareto" -> new Pareto(several(objectives));
            default -> objectives.size() > 1 ? new Pareto(objectives) : new Best(objectives.get(0));
        };
    }

    /** The names in the goals and constraints, before it is known which are parameters. */
    static List<String> namesIn(Mapping study) {
        return Stream.concat(GoalSection.names(study), ConstraintsSection.names(study))
                .distinct()
                .toList();
    }

    static Conditions.OnFailure onFailure(Mapping study) {
        return study.find("on-failure")
                .map(value -> value.choice(Conditions.OnFailure.class))
                .orElse(Conditions.OnFailure.STOP);
    }

    Question question() {
        return question;
    }

    Conditions conditions() {
        return conditions;
    }

    /** Only a race can answer more than the plain question. */
    static void check(Problem problem, ProcedureSpec procedure, Place place) {
        if (problem.isPlain() || procedure.has(ProcedureKind.Trait.ANYTIME)) {
            return;
        }
        String what = "drop a system that fails";
        if (!(problem.question() instanceof Best)) {
            what = "answer the question " + problem.question().name();
        } else if (!problem.constraints().isEmpty()) {
            what = "keep to constraints";
        } else if (problem.objectives().get(0).isExact()) {
            what = "take a parameter for its goal";
        }
        throw place.error(procedure.name() + " only selects the best of all systems by one output, so it can't " + what
                + ". Use " + ProcedureKind.namesWith(ProcedureKind.Trait.ANYTIME) + ", the default procedure.");
    }

    private OptionalInt baseline(Names systems) {
        return study.find("baseline").stream()
                .mapToInt(name -> {
                    int system = find(name.text(), systems);
                    if (system < 0) {
                        throw name.place()
                                .error("the baseline '" + name.text() + "' isn't one of the study's systems. "
                                        + Spelling.advice(name.text(), systems));
                    }
                    return system;
                })
                .findFirst();
    }

    /** A system of a grid may be named without its derived parameters, which come last. */
    private static int find(String name, Names systems) {
        if (systems.find(name) >= 0 || !name.contains("=")) {
            return systems.find(name);
        }
        int[] longer = IntStream.range(0, systems.size())
                .filter(system -> systems.get(system).startsWith(name + " "))
                .limit(2)
                .toArray();
        return longer.length == 1 ? longer[0] : -1;
    }

    private static int places(Value asked, int systems) {
        return (int) asked.mapping()
                .only(List.of("top"))
                .require("top", "how many to choose, as in {top: 3}")
                .wholeNumber("a whole number from 1 to the number of systems, " + Figures.count(systems), 1, systems);
    }

    private Objective sole(List<Objective> objectives) {
        if (objectives.size() > 1) {
            throw place().error("this question is about one goal, but the study has " + objectives.size()
                    + ". Make the others constraints, or leave 'question' out to get the Pareto set.");
        }
        return objectives.get(0);
    }

    private List<Objective> several(List<Objective> objectives) {
        if (objectives.size() < 2) {
            throw place().error("a Pareto set needs several goals, as in goal: {minimize: [cost, wait]}.");
        }
        return objectives;
    }

    private Place place() {
        return study.find("question").map(Value::place).orElse(study.place());
    }
}
