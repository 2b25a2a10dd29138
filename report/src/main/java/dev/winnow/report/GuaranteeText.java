package dev.winnow.report;

import dev.winnow.selection.ProcedureKind;
import dev.winnow.selection.decision.Guarantee;
import dev.winnow.selection.problem.Delta;
import dev.winnow.selection.problem.Goal;
import dev.winnow.selection.problem.OutputRange;
import dev.winnow.selection.problem.Problem;
import dev.winnow.study.StoppingRule;
import dev.winnow.study.text.Figures;
import java.util.List;
import java.util.stream.Stream;

/** A guarantee in words. */
public record GuaranteeText(RunResult result) {
    /** What is promised, of the selected system or of a stopped run's leader. */
    public List<String> given() {
        if (!problem().isPlain()) {
            return new QuestionPromise(result).given();
        }
        Guarantee guarantee = result.guarantee();
        String asked = Figures.percent(problem().confidence());
        String weaker =
                guarantee.basis() == Guarantee.Basis.NORMAL ? "That is weaker than the " + asked + " asked for. " : "";
        return Stream.concat(Stream.of(promise()), guarantee.shortfall().map(why -> weaker + why).stream())
                .toList();
    }

    /** What a reader might take to be promised too. */
    public List<String> withheld() {
        return Stream.concat(SearchText.of(result).map(SearchText::caveat).stream(), withheldOfTheRace().stream())
                .toList();
    }

    private List<String> withheldOfTheRace() {
        if (!problem().isPlain()) {
            return result.promises() && !problem().outputsAtStake().isEmpty()
                    ? List.of("The other figures and statuses below are estimates. " + basis() + prior())
                    : List.of();
        }
        Guarantee guarantee = result.guarantee();
        if (guarantee.kind() == Guarantee.Kind.NONE && guarantee.gap().isEmpty()) {
            return List.of();
        }
        String estimates = "The means below are estimates, and the order of the runners-up isn't promised. ";
        return List.of(closeCall() + estimates + basis() + prior());
    }

    private String promise() {
        Guarantee guarantee = result.guarantee();
        String level = Figures.percent(guarantee.confidence());
        if (guarantee.basis() != Guarantee.Basis.NORMAL && guarantee.gap().isPresent()) {
            return GapText.sentence(guarantee, unit(), result.noun()).orElseThrow() + withinDelta()
                    + " Such a statement is true in at least " + level + " of runs, whenever they stop.";
        }
        String often = "In at least " + level + " of runs like this one, ";
        return switch (guarantee.kind()) {
            case GOOD_SELECTION -> often + "the selected system's true mean is within " + delta() + " of the best.";
            case CORRECT_SELECTION ->
                often + "the best system is selected, provided that its true mean is "
                        + (problem().goal() == Goal.MAXIMIZE ? "higher" : "lower") + " than every other's by " + delta()
                        + " or more.";
            default ->
                result.selected().isPresent()
                        ? "Nothing: this selection is a best guess."
                        : "Nothing is proven yet. The figures below are"
                                + " descriptive, and the leader may not be the best.";
        };
    }

    private String withinDelta() {
        if (result.guarantee().delta().isEmpty() || result.guarantee().gap().orElseThrow() == 0) {
            return "";
        }
        Delta asked = problem().question().delta().orElseThrow();
        return " That is within the study's delta of "
                + (asked.isRelative()
                        ? StoppingRule.write(asked) + " of the selected mean."
                        : Figures.significant(asked.size(), 6) + ".");
    }

    private String closeCall() {
        Guarantee guarantee = result.guarantee();
        if (guarantee.kind() == Guarantee.Kind.CORRECT_SELECTION) {
            return "If the best leads by less than " + delta() + ", another may be selected. ";
        }
        double gap = guarantee.gap().orElseThrow();
        String amount = guarantee.basis() == Guarantee.Basis.NORMAL ? delta() : GapText.amount(gap, unit());
        return gap == 0 ? "" : "Another " + result.noun() + " may be better, by less than " + amount + ". ";
    }

    private String basis() {
        return switch (result.guarantee().basis()) {
            case NORMAL ->
                result.study().procedure().has(ProcedureKind.Trait.NEEDS_CONTROLS)
                        ? "All this assumes that outputs and controls are together roughly normal."
                        : "All this assumes that outputs are roughly normal, as averages are.";
            case WIDENED ->
                "The promise is proven for normal outputs. For other"
                        + " shapes it is measured, not proven, and it can't allow"
                        + " for an event so rare that it never showed. If an output has limits, give its 'range'.";
            case RANGE -> {
                if (!problem().isPlain()) {
                    yield "The promise is proven for any outputs within their ranges.";
                }
                OutputRange range = problem().range().orElseThrow();
                yield "The promise is proven for any outputs from " + Figures.exact(range.low()) + " to "
                        + Figures.exact(range.high()) + ".";
            }
        };
    }

    private String prior() {
        if (problem().prior().isEmpty()) {
            return "";
        }
        return result.guarantee().basis() == Guarantee.Basis.NORMAL
                ? " It also assumes that the prior data's sample sizes weren't chosen by looking at those same data."
                : " It assumes that neither the prior rows nor the systems were picked by looking at those same rows.";
    }

    private String delta() {
        return GapText.withUnit(Figures.significant(result.guarantee().delta().orElseThrow(), 6), unit());
    }

    private String unit() {
        return result.study().unit();
    }

    private Problem problem() {
        return result.problem();
    }
}
