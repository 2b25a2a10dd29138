package dev.winnow.study.input;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;

/** Numbers in decimal notation, without the suffixes, hexadecimals and NaN that the JDK's parser also takes. */
public final class Numbers {
    private static final int MOST_CHARACTERS = 400;
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,4})?");

    private static final Pattern DIGITS = Pattern.compile("[-+]?\\d{1,18}");

    private Numbers() {}

    /** Whether it is written as an integer, and is sure to fit 64 bits. */
    public static boolean isDigits(String text) {
        return DIGITS.matcher(text).matches();
    }

    /** Empty unless the text is a finite number. */
    public static Optional<Double> parse(String text) {
        return text.length() <= MOST_CHARACTERS && DECIMAL.matcher(text).matches()
                ? Optional.of(Double.parseDouble(text)).filter(Double::isFinite)
                : Optional.empty();
    }

    /** Empty unless the text is a whole number that fits 64 bits. {@code 1e6} is one. */
    public static Optional<Long> parseWhole(String text) {
        try {
            return parse(text).map(number -> new BigDecimal(text).longValueExact());
        } catch (ArithmeticException notWhole) {
            return Optional.empty();
        }
    }
}
