package dev.winnow.worker.host;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Goes through what a command writes, a line at a time, and keeps the last thing that may be its output. */
final class OutputFinder implements Consumer<String> {
    private static final String DECIMAL = "[-+]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eEdD][-+]?\\d++)?";
    private static final Pattern NUMBER = Pattern.compile(DECIMAL);

    /** Such as 3,14 or 1,234.5. Alone, the last digits of these would be a wrong output. */
    private static final String WITH_COMMA = "(?<!\\d,)[-+]?(?:\\d{1,3}(?:,\\d{3}){1,6}\\.\\d++"
            + "|\\d{1,3}(?:[.,]\\d{3}){1,6},\\d++|\\d++,\\d++)(?![.,]\\d)";

    private static final Pattern ANY_NUMBER =
            Pattern.compile("(?<![\\w.])(" + WITH_COMMA + "|" + DECIMAL + "|(?i:[-+]?(?:nan|inf|infinity)\\b))");
    private static final Pattern COLOUR = Pattern.compile("\033\\[[\\d;]*[A-Za-z]");

    private final Pattern pattern;
    private final String source;
    private volatile @Nullable String found;
    private volatile boolean wasCut;

    /**
     * Without a pattern, it looks for any number.
     *
     * @param source what it reads, for messages
     */
    OutputFinder(@Nullable String pattern, String source) {
        this.pattern = pattern == null ? ANY_NUMBER : Pattern.compile(pattern);
        this.source = source;
    }

    @Override
    public void accept(String line) {
        Matcher matcher = pattern.matcher(COLOUR.matcher(line).replaceAll("").replace('\u2212', '-'));
        while (matcher.find()) {
            found = Objects.toString(matcher.group(1), "").strip();
            wasCut = false;
        }
        wasCut |= line.length() >= Lines.MOST_CHARACTERS;
    }

    double output() throws ModelException {
        String text = found;
        if (wasCut) {
            throw new ModelException(source + " has a line of more than 4 MB");
        }
        if (text == null) {
            throw new ModelException(
                    source + (pattern.equals(ANY_NUMBER) ? " has no number" : " has no line that matches " + pattern));
        }
        if (!NUMBER.matcher(text).matches()) {
            throw new ModelException("the output was '" + ChildProcess.excerpt(text) + "', "
                    + (text.contains(",")
                            ? "whose comma may mark decimals, thousands or a list. Write a plain number,"
                                    + " or give 'output' a pattern"
                            : "not a finite number"));
        }
        // Fortran marks an exponent with a D.
        return Double.parseDouble(text.replaceFirst("[dD]", "e"));
    }
}
