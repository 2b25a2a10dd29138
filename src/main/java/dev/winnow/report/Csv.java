package dev.winnow.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.winnow.input.Numbers;
import java.io.Writer;
import java.util.regex.Pattern;

/** Writes CSV in which users' text stays text. */
public final class Csv {
    private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@]|[\\t\\r]");

    private Csv() {}

    public static CsvWriter to(Writer out) {
        return CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    }

    /** With an apostrophe in front, if a spreadsheet would take it for a formula. */
    public static String text(String text) {
        return FORMULA.matcher(text).lookingAt() && Numbers.parse(text).isEmpty() ? "'" + text : text;
    }
}
