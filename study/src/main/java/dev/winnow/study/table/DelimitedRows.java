package dev.winnow.study.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.winnow.study.input.Place;
import dev.winnow.study.input.TextFiles;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/** A text file, split at one delimiter. */
final class DelimitedRows implements Rows {
    private static final String DELIMITERS = ",;\t";
    private static final long MOST_BYTES = 1L << 30;
    private static final int MOST_ROW_CHARACTERS = 1 << 20;

    /** The start of what R's write.table writes: quoted names, parted by spaces unless it is told otherwise. */
    private static final Pattern QUOTED_NAMES =
            Pattern.compile("\"[^\"\\n]*\"(?: \"[^\"\\n]*\")*+\\R(?:\"[^\"\\n]*\"|[-\\d.]+) ");

    private static final Pattern ROW_NAMES = Pattern.compile("(\"[^\\r\\n]*)\\R(\"\\d+\"([ ,;\\t])[^\\r\\n]*)");
    private static final int HEAD_CHARACTERS = 1 << 16;

    private final Place file;
    private final CsvReader<CsvRecord> reader;
    private final Iterator<CsvRecord> records;
    private long line;

    private DelimitedRows(Place file, Reader text, char delimiter) {
        this.file = file;
        reader = CsvReader.builder()
                .fieldSeparator(delimiter)
                .maxBufferSize(MOST_ROW_CHARACTERS)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(delimiter != ' ')
                .allowUnclosedQuote(false)
                .build(
                        CsvRecordHandler.of(limits ->
                                limits.maxFieldSize(MOST_ROW_CHARACTERS).maxRecordSize(MOST_ROW_CHARACTERS)),
                        text);
        records = reader.iterator();
    }

    /** The ways to read a file: one for each delimiter. */
    static List<Supplier<Rows>> of(Path path) throws IOException {
        Place file = Place.of(path);
        if (Files.size(path) > MOST_BYTES) {
            throw file.error("the file is larger than 1 GB, the limit for a table.");
        }
        Charset charset = TextFiles.charset(path);
        String head = head(path, charset);
        return (QUOTED_NAMES.matcher(head).lookingAt() ? DELIMITERS + " " : DELIMITERS)
                .chars()
                .<Supplier<Rows>>mapToObj(delimiter -> () -> {
                    try {
                        PushbackReader text = new PushbackReader(TextFiles.open(path, charset));
                        if (lacksCorner(head, (char) delimiter)) {
                            text.unread(delimiter);
                        }
                        return new DelimitedRows(file, text, (char) delimiter);
                    } catch (IOException e) {
                        throw file.unreadable(e);
                    }
                })
                .toList();
    }

    private static String head(Path path, Charset charset) throws IOException {
        try (Reader text = TextFiles.open(path, charset)) {
            char[] head = new char[HEAD_CHARACTERS];
            return new String(head, 0, Math.max(0, text.read(head)));
        }
    }

    /** R's write.table puts a quoted number before each row, and nothing above them in the header. */
    private static boolean lacksCorner(String head, char delimiter) {
        Matcher lines = ROW_NAMES.matcher(head);
        ToIntFunction<String> marks = line -> StringUtils.countMatches(line.replaceAll("\"[^\"]*\"", ""), delimiter);
        return lines.lookingAt()
                && lines.group(3).charAt(0) == delimiter
                && !lines.group(2).endsWith(lines.group(3))
                && marks.applyAsInt(lines.group(2)) == marks.applyAsInt(lines.group(1)) + 1;
    }

    @Override
    public @Nullable Row next() {
        try {
            while (records.hasNext()) {
                CsvRecord record = records.next();
                line = record.getStartingLineNumber();
                Row row = Row.of(file.at(line), record.getFields());
                if (row.width() > 0) {
                    return row;
                }
            }
            return null;
        } catch (CsvParseException | UncheckedIOException e) {
            String cause = String.valueOf(ExceptionUtils.getRootCause(e).getMessage());
            throw file.at(line + 1)
                    .error(
                            cause.contains("size")
                                    ? "a row is larger than 1 MB, the limit. Is a quote never closed?"
                                    : "this isn't a valid table: " + cause + ".");
        }
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }
}
