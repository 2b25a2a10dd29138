package dev.winnow.report;

import dev.winnow.selection.decision.Guarantee;
import dev.winnow.study.text.Figures;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;

/**
 * A proven gap in plain words and the output's unit. The progress line, the pages and the summary all say it this way.
 */
public final class GapText {
    private GapText() {}

    /**
     * As in "With 95% confidence, no other system is better by more than 1.8 minutes." Empty while nothing is proven.
     */
    public static Optional<String> sentence(Guarantee statement, String unit, String noun) {
        return statement.gap().stream()
                .mapToObj(gap -> "With " + Figures.percent(statement.confidence()) + " confidence, no other " + noun
                        + " is better" + (gap == 0 ? "." : " by more than " + amount(gap, unit) + "."))
                .findFirst();
    }

    /** Rounded up, so that the promise is never overstated. */
    public static String amount(double gap, String unit) {
        double rounded = BigDecimal.valueOf(gap)
                .round(new MathContext(3, RoundingMode.UP))
                .doubleValue();
        return withUnit(Figures.exact(rounded), unit);
    }

    static String withUnit(String figure, String unit) {
        return unit.isEmpty() ? figure : figure + " " + unit;
    }
}
