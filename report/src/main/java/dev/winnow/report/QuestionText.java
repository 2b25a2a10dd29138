package dev.winnow.report;

import dev.winnow.selection.problem.Constraint;
import dev.winnow.selection.problem.Goal;
import dev.winnow.selection.problem.Objective;
import dev.winnow.selection.problem.Output;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.problem.Quantity;
import dev.winnow.selection.problem.Question;
import dev.winnow.selection.question.Estimate;
import dev.winnow.selection.question.Pareto;
import dev.winnow.selection.question.Top;
import dev.winnow.selection.question.VersusBaseline;
import dev.winnow.study.text.Figures;
import dev.winnow.study.text.Prose;

/** A study's question in one sentence, in the names and units of its outputs. */
public final class QuestionText {
    private QuestionText() {}

    public static String sentence(RunResult result) {
        Problem problem = result.problem();
        Question question = problem.question();
        Objective goal = problem.objectives().get(0);
        String all = "the " + Figures.count(problem.systems(), "system");
        String most = (goal.goal() == Goal.MAXIMIZE ? "the highest " : "the lowest ") + subject(goal.quantity());
        String asked = (result.search().isPresent() ? "Which system in the space" : "Which of " + all) + " has " + most;
        if (question instanceof Top top) {
            asked = "Which " + top.count() + " of " + all + " have " + most;
        } else if (question instanceof VersusBaseline versus) {
            asked = "Which systems have a " + better(goal) + " than '"
                    + problem.names().get(versus.baseline()) + "'";
        } else if (question instanceof Pareto) {
            asked = "Which of " + all + " are the best trade-offs between "
                    + Prose.list(problem.objectives().stream()
                            .map(QuestionText::better)
                            .toList());
        } else if (question instanceof Estimate) {
            asked = (problem.objectives().size() > 1 ? "What are the " : "What is the ")
                    + Prose.list(problem.objectives().stream()
                            .map(each -> subject(each.quantity()))
                            .toList())
                    + (problem.systems() > 1
                            ? " of each of " + all
                            : " of '" + problem.names().get(0) + "'");
        }
        return asked
                + (problem.constraints().isEmpty()
                        ? ""
                        : ", with "
                                + Prose.list(problem.constraints().stream()
                                        .map(QuestionText::limit)
                                        .toList()))
                + "?";
    }

    /** As in "mean wait", or "cost" for a parameter. */
    public static String subject(Quantity quantity) {
        return quantity instanceof Output ? "mean " + quantity.name() : quantity.name();
    }

    /** As in "mean wait at most 20 minutes". */
    public static String limit(Constraint constraint) {
        return subject(constraint.quantity())
                + (constraint.side() == Goal.MAXIMIZE ? " at least " : " at most ")
                + GapText.withUnit(
                        Figures.exact(constraint.limit()), constraint.quantity().unit());
    }

    /** For the head of a column or an axis. */
    public static String title(Quantity quantity) {
        return quantity.name() + (quantity.unit().isEmpty() ? "" : " (" + quantity.unit() + ")");
    }

    private static String better(Objective objective) {
        return (objective.goal() == Goal.MAXIMIZE ? "higher " : "lower ") + subject(objective.quantity());
    }
}
