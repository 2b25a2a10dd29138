package dev.winnow.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.winnow.input.Place;
import dev.winnow.input.TextFiles;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/** A text file, split at one delimiter. */
final class DelimitedRows implements Rows {
    private static final String DELIMITERS = ",;\t";
    private static final long MOST_BYTES = 1L << 30;
    private static final int MOST_ROW_CHARACTERS = 1 << 20;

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
                .trimWhitespacesAroundQuotes(true)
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
        return DELIMITERS
                .chars()
                .<Supplier<Rows>>mapToObj(delimiter -> () -> {
                    try {
                        return new DelimitedRows(file, TextFiles.open(path, charset), (char) delimiter);
                    } catch (IOException e) {
                        throw file.unreadable(e);
                    }
                })
                .toList();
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
