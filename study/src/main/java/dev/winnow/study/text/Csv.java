package dev.winnow.study.text;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.winnow.study.table.Row;
import java.io.Writer;

/** Writes CSV in which users' text stays text. */
public final class Csv {
    private Csv() {}

    public static CsvWriter to(Writer out) {
        return CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    }

    /** With an apostrophe in front, if a spreadsheet would take it for a formula. */
    public static String text(String text) {
        return Row.isFormula(text) ? "'" + text : text;
    }
}
