package dev.winnow.worker.workspace;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The {@code {name}}s in a command's words and templates. Only known names are filled in, and all other braces are left
 * alone. {@code {{name}}} gives the text {@code {name}}.
 */
public final class Placeholders {
    public static final String SEED = "seed";
    public static final String REPLICATION = "replication";

    private static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_.-]*+";
    private static final Pattern BRACES = Pattern.compile("\\{\\{(" + NAME + ")}}|\\{(" + NAME + ")}");

    private Placeholders() {}

    /** The names between single braces, whether they are known or not. */
    public static List<String> in(String text) {
        return BRACES.matcher(text)
                .results()
                .map(found -> found.group(2))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    /** In a command every name must be known, so double braces are the way to write any name as text. */
    public static String fillWord(String word, Map<String, String> values) {
        return fill(word, values, name -> true);
    }

    /** A simulator's own file may have double braces of its own. */
    static String fillFile(String text, Map<String, String> values) {
        return fill(text, values, values::containsKey);
    }

    /** Makes one pass, so that braces in a value stay text. */
    private static String fill(String text, Map<String, String> values, Predicate<String> isEscapable) {
        return BRACES.matcher(text).replaceAll(found -> {
            String escaped = found.group(1);
            if (escaped == null) {
                return Matcher.quoteReplacement(values.getOrDefault(found.group(2), found.group()));
            }
            return isEscapable.test(escaped) ? "{" + escaped + "}" : found.group();
        });
    }
}
