package dev.winnow.report;

import dev.winnow.selection.Goal;
import dev.winnow.selection.Guarantee;
import java.util.List;

/** A guarantee in words. */
record Promise(Result result) {
    List<String> given() {
        Guarantee guarantee = result.guarantee();
        String often = "In at least " + Figures.percent(guarantee.confidence()) + " of runs like this one, ";
        return List.of(
                switch (guarantee.kind()) {
                    case GOOD_SELECTION ->
                        often + "the selected system's true mean is within " + delta() + " of the best.";
                    case CORRECT_SELECTION ->
                        often + "the best system is selected, provided that its true mean is "
                                + (result.study().problem().goal() == Goal.MAXIMIZE ? "higher" : "lower")
                                + " than every other's by " + delta() + " or more.";
                });
    }

    List<String> withheld() {
        String closeCall = result.guarantee().kind() == Guarantee.Kind.GOOD_SELECTION
                ? "Another system may be better, by less than " + delta() + "."
                : "If the best leads by less than " + delta() + ", another may be selected.";
        return List.of(closeCall + " The means below are estimates, and the order of the runners-up isn't promised."
                + " All this assumes that outputs are roughly normal, as averages are.");
    }

    private String delta() {
        return Figures.significant(result.guarantee().delta(), 6);
    }
}
