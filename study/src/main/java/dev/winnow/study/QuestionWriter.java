package dev.winnow.study;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.winnow.protocol.ModelSpec;
import dev.winnow.selection.problem.Conditions;
import dev.winnow.selection.problem.Constraint;
import dev.winnow.selection.problem.Delta;
import dev.winnow.selection.problem.Goal;
import dev.winnow.selection.problem.Objective;
import dev.winnow.selection.problem.Output;
import dev.winnow.selection.problem.OutputSet;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.question.Best;
import dev.winnow.selection.question.Top;
import dev.winnow.study.text.Json;
import java.util.Optional;

/** Writes what a study asks, as {@link StudyReader} reads it back. */
record QuestionWriter(StudySpec study, ObjectNode json) {
    void write() {
        Problem problem = study.problem();
        writeOutputs(problem.outputs());
        writeGoals(problem);
        if (problem.question() instanceof Top top) {
            json.putObject("question").put("top", top.count());
        } else if (!(problem.question() instanceof Best)) {
            json.put("question", problem.question().name());
        }
        for (Constraint constraint : problem.constraints()) {
            ObjectNode item = json.withArrayProperty("constraints")
                    .addObject()
                    .put(
                            constraint.quantity() instanceof Output ? "output" : "parameter",
                            constraint.quantity().name())
                    .put(constraint.side() == Goal.MAXIMIZE ? "at-least" : "at-most", constraint.limit());
            if (constraint.quantity() instanceof Output) {
                item.put("tolerance", constraint.tolerance());
            }
        }
        problem.conditions()
                .baseline()
                .ifPresent(system -> json.put("baseline", problem.names().get(system)));
        if (problem.conditions().onFailure() == Conditions.OnFailure.DROP) {
            json.put("on-failure", "drop");
        }
    }

    /** An entry that the study didn't have would name a bare number, if it were alone. */
    private void writeOutputs(OutputSet outputs) {
        boolean isUndeclared = outputs.binding() == OutputSet.Binding.BY_NAME
                && outputs.named().size() == 1;
        if (isUndeclared || outputs.equals(OutputSet.UNNAMED)) {
            return;
        }
        for (Output output : outputs.named()) {
            ObjectNode entry = json.withObjectProperty("outputs").putObject(output.name());
            if (!output.unit().isEmpty()) {
                entry.put("unit", output.unit());
            }
            output.range()
                    .ifPresent(range -> entry.putArray("range").add(range.low()).add(range.high()));
            readingOf(output).ifPresent(reading -> StudyWriter.write(reading, entry));
        }
    }

    private Optional<ModelSpec.Reading> readingOf(Output output) {
        return study.model().source() instanceof ModelSpec.Command command && !StudyWriter.isBare(command)
                ? command.readings().stream()
                        .filter(reading -> reading.output().equals(output.name()))
                        .findFirst()
                : Optional.empty();
    }

    /** A study lists all its goals of one direction together, so this keeps their order. */
    private void writeGoals(Problem problem) {
        Objective first = problem.objectives().get(0);
        if (problem.outputs().binding() == OutputSet.Binding.LONE_AND_GOAL && !first.isExact()) {
            json.put("goal", problem.goal().name());
            first.delta().ifPresent(delta -> json.putPOJO("delta", plain(delta)));
            return;
        }
        for (Objective objective : problem.objectives()) {
            String name = objective.quantity().name();
            json.withObjectProperty("goal")
                    .withArrayProperty(Json.name(objective.goal()))
                    .add(name);
            objective
                    .delta()
                    .ifPresent(delta -> json.withObjectProperty("delta").putPOJO(name, plain(delta)));
        }
    }

    private static Object plain(Delta delta) {
        return delta.isRelative() ? StoppingRule.write(delta) : delta.size();
    }
}
