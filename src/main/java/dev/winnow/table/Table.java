package dev.winnow.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.winnow.input.Causes;
import dev.winnow.input.Place;
import dev.winnow.input.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/** A delimited text file, read a row at a time. It finds its own delimiter, and its header below any titles. */
public final class Table implements AutoCloseable {
    private static final char[] DELIMITERS = {',', ';', '\t'};
    private static final int MOST_TITLE_ROWS = 50;
    private static final int MOST_ROW_CHARACTERS = 1 << 20;

    private final Path file;
    private final char delimiter;
    private final CsvReader<CsvRecord> reader;
    private final Iterator<CsvRecord> records;
    private final DecimalMark decimalMark;
    private Row header;

    private Table(Path file, char delimiter) throws IOException {
        this.file = file;
        this.delimiter = delimiter;
        reader = CsvReader.builder()
                .fieldSeparator(delimiter)
                .maxBufferSize(MOST_ROW_CHARACTERS)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(true)
                .allowUnclosedQuote(false)
                .ofCsvRecord(TextFiles.open(file));
        records = reader.iterator();
        header = new Row(Place.of(file), List.of());
        decimalMark = new DecimalMark(this::cellsFromTheStart);
    }

    /**
     * Opens a file at its header: the first row that passes the test.
     *
     * @param expected what the header must have, for the message if there is none
     */
    public static Table open(Path file, Predicate<Row> isHeader, String expected) {
        return find(file, isHeader)
                .orElseThrow(() -> Place.of(file)
                        .error("there is no header with " + expected + " in its first " + MOST_TITLE_ROWS + " rows."));
    }

    /** Likewise, but empty if there is no such header. */
    public static Optional<Table> find(Path file, Predicate<Row> isHeader) {
        try {
            for (char delimiter : DELIMITERS) {
                Table table = new Table(file, delimiter);
                if (table.seek(isHeader)) {
                    return Optional.of(table);
                }
                table.close();
            }
        } catch (IOException e) {
            throw Place.of(file).error("can't read it: " + Causes.of(e) + ".");
        }
        return Optional.empty();
    }

    public Row header() {
        return header;
    }

    /** The rows below the header, but for blank ones. Each has a cell for every column. */
    public void forEachRow(Consumer<Row> action) {
        for (Row row = next(); row != null; row = next()) {
            if (row.width() > header.width()) {
                throw row.place()
                        .error("the row has " + row.width() + " cells, but the header has " + header.width()
                                + ". Put a value that has the delimiter in it between quotes.");
            }
            action.accept(row);
        }
    }

    /** Empty if the cell isn't a finite number. */
    public Optional<Double> findNumber(Row row, int column) {
        return decimalMark.parse(row.cell(column), row.place());
    }

    /** A cell that must be a finite number. */
    public double number(Row row, int column) {
        String text = row.cell(column);
        return findNumber(row, column)
                .orElseThrow(() -> row.place()
                        .error("'" + header.cell(column) + "' must be a number, but is "
                                + (text.isEmpty() ? "empty" : "'" + StringUtils.abbreviate(text, 60) + "'") + "."));
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw Place.of(file).error("can't read it: " + Causes.of(e) + ".");
        }
    }

    private boolean seek(Predicate<Row> isHeader) {
        try {
            for (int skipped = 0; skipped < MOST_TITLE_ROWS && records.hasNext(); skipped++) {
                header = row(records.next());
                if (isHeader.test(header)) {
                    return true;
                }
            }
            return false;
        } catch (CsvParseException notWithThisDelimiter) {
            return false;
        }
    }

    private @Nullable Row next() {
        try {
            while (records.hasNext()) {
                Row row = row(records.next());
                if (row.width() > 0) {
                    return row;
                }
            }
            return null;
        } catch (CsvParseException | UncheckedIOException e) {
            throw Place.of(file)
                    .error("this isn't a valid table: "
                            + ExceptionUtils.getRootCause(e).getMessage());
        }
    }

    private Row row(CsvRecord record) {
        return Row.of(Place.of(file).at(record.getStartingLineNumber()), record.getFields());
    }

    private void cellsFromTheStart(Consumer<String> action) {
        try (Table again = new Table(file, delimiter)) {
            again.seek(row -> row.place().equals(header.place()));
            again.forEachRow(row -> row.cells().forEach(action));
        } catch (IOException e) {
            throw Place.of(file).error("can't read it: " + Causes.of(e) + ".");
        }
    }
}
