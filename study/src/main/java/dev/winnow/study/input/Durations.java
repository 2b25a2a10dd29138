package dev.winnow.study.input;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of time as people write them: {@code 20ms}, {@code 1.5s}, {@code 10m}, {@code 2h}. */
public final class Durations {
    /** Follows "must be". */
    public static final String EXPECTS = "a time with its unit, such as 20ms, 1.5s, 10m or 2h";

    private static final Pattern TIME = Pattern.compile("(\\d{1,12}(?:\\.\\d{1,12})?) *(us|ms|s|m|min|h|d)");
    private static final Map<String, Double> NANOS =
            Map.of("us", 1e3, "ms", 1e6, "s", 1e9, "m", 60e9, "min", 60e9, "h", 3600e9, "d", 86_400e9);

    /** Thirty years, so that adding it to a clock's reading can't overflow. */
    private static final double MOST_NANOS = 1e18;

    private Durations() {}

    /** As {@link #parse} reads it. */
    public static String write(Duration time) {
        return BigDecimal.valueOf(time.toNanos(), 9).stripTrailingZeros().toPlainString() + "s";
    }

    public static Optional<Duration> parse(String text) {
        Matcher time = TIME.matcher(text.equals("0") ? "0s" : text);
        if (!time.matches()) {
            return Optional.empty();
        }
        double nanos = Double.parseDouble(time.group(1)) * requireNonNull(NANOS.get(time.group(2)));
        return Optional.of(Duration.ofNanos(Math.round(Math.min(nanos, MOST_NANOS))));
    }
}
