package dev.winnow.selection.classic;

import dev.winnow.selection.classic.screening.Bound;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A setting of a procedure, under its key in the study file.
 *
 * @param expects what a value must be, in words that follow "must be"
 * @param parse empty for text that isn't such a value
 * @param fallback null if the setting is required
 */
public record Option<T>(
        String key,
        String expects,
        Function<String, Optional<T>> parse,
        @Nullable String fallback) {
    public static final Option<Integer> PRELIMINARY = wholeNumber("preliminary", 4, 1_000_000, "20");
    public static final Option<Integer> BATCH = wholeNumber("batch", 1, 1_000_000, "100");
    public static final Option<Integer> ROUNDS = wholeNumber("rounds", 1, 1000, "10");
    public static final Option<Integer> GROUP = wholeNumber("group", 2, 10_000, "20");
    public static final Option<Boolean> SHRINK = flag("shrink", "false");
    public static final Option<Boolean> ADJUST = flag("adjust", "true");
    public static final Option<Boolean> SORT = flag("sort", "true");
    public static final Option<Double> SIGMA = new Option<>(
            "sigma",
            "the known standard deviation of one replication, a number above 0",
            text -> number(text).filter(sigma -> sigma > 0),
            null);
    public static final Option<Integer> FIRST_STAGE = wholeNumber("first-stage", 2, 1_000_000, "10");

    public static final Option<Bound> BOUND = new Option<>(
            "bound",
            "fabian or paulson",
            text -> Stream.of(Bound.values())
                    .filter(bound -> bound.name().equalsIgnoreCase(text))
                    .findFirst(),
            "fabian");

    /** Empty stands for {@code measured}. */
    public static final Option<OptionalDouble> SWITCH_COST = new Option<>(
            "switch-cost",
            "'measured' or a number that isn't negative",
            text -> text.equals("measured")
                    ? Optional.of(OptionalDouble.empty())
                    : number(text).filter(cost -> cost >= 0).map(OptionalDouble::of),
            "measured");

    private static Option<Boolean> flag(String key, String fallback) {
        return new Option<>(
                key,
                "true or false",
                text -> Stream.of(true, false)
                        .filter(value -> value.toString().equalsIgnoreCase(text))
                        .findFirst(),
                fallback);
    }

    private static Option<Integer> wholeNumber(String key, int least, int most, String fallback) {
        return new Option<>(
                key,
                String.format(Locale.ROOT, "a whole number from %d to %,d", least, most),
                text -> number(text)
                        .filter(value -> value == Math.rint(value) && value >= least && value <= most)
                        .map(Double::intValue),
                fallback);
    }

    private static Optional<Double> number(String text) {
        try {
            return Optional.of(new BigDecimal(text).doubleValue()).filter(Double::isFinite);
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }
}
