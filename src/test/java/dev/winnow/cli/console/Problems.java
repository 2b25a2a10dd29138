package dev.winnow.cli.console;

import dev.winnow.selection.problem.Budget;
import dev.winnow.selection.problem.Conditions;
import dev.winnow.selection.problem.Delta;
import dev.winnow.selection.problem.Goal;
import dev.winnow.selection.problem.Objective;
import dev.winnow.selection.problem.Output;
import dev.winnow.selection.problem.OutputSet;
import dev.winnow.selection.problem.Prior;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.problem.Question;
import dev.winnow.selection.question.Best;
import dev.winnow.selection.question.Pareto;
import java.util.List;
import java.util.Optional;

/** What the events of a made-up run are about: two systems, whose outputs are in minutes. */
public final class Problems {
    private Problems() {}

    public static Problem best() {
        return asking(new Best(less("wait")));
    }

    public static Problem pareto() {
        return asking(new Pareto(List.of(less("wait"), less("overtime"))));
    }

    private static Objective less(String output) {
        return new Objective(new Output(output, "minutes", Optional.empty()), Goal.MINIMIZE, Optional.of(Delta.of(1)));
    }

    private static Problem asking(Question question) {
        return new Problem(
                List.of("a", "b"),
                question,
                0.95,
                Budget.NONE,
                1,
                Problem.Streams.INDEPENDENT,
                OutputSet.UNNAMED,
                Conditions.NONE,
                Prior.NONE);
    }
}
