package dev.winnow.worker.host;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The {@code {name}}s in a command's words. Other braces are left alone, and {@code {{name}}} gives the text itself.
 */
public final class Placeholders {
    public static final String SEED = "seed";
    public static final String REPLICATION = "replication";

    private static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_.-]*";
    private static final Pattern BRACES = Pattern.compile("\\{(\\{" + NAME + "})}|\\{(" + NAME + ")}");

    private Placeholders() {}

    public static List<String> in(String word) {
        return BRACES.matcher(word)
                .results()
                .map(found -> found.group(2))
                .filter(Objects::nonNull)
                .toList();
    }

    /** In one pass, so that braces in a value stay text. */
    static String fill(String word, Map<String, Object> values) {
        return BRACES.matcher(word)
                .replaceAll(found -> Matcher.quoteReplacement(
                        found.group(1) != null ? found.group(1) : text(requireNonNull(values.get(found.group(2))))));
    }

    /** Not every program reads an exponent. */
    private static String text(Object value) {
        return value instanceof Double number && number.toString().contains("E")
                ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                : value.toString();
    }
}
