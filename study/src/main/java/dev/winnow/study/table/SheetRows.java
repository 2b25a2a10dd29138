package dev.winnow.study.table;

import dev.winnow.study.input.Place;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Objects;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** One sheet of a workbook. A cell gives its stored value, whatever format it is shown in. */
final class SheetRows implements Rows {
    private static final int MOST_DIGITS = 18;

    private final ReadableWorkbook book;
    private final Place place;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;

    @SuppressWarnings("StreamResourceLeak") // It closes with the book.
    private SheetRows(ReadableWorkbook book, Path path, Sheet sheet) throws IOException {
        this.book = book;
        place = new Place(path + "[" + sheet.getName() + "]", 0);
        rows = sheet.openStream().iterator();
    }

    static Rows open(Path path, int index) {
        try {
            ReadableWorkbook book = new ReadableWorkbook(path.toFile(), new ReadingOptions(false, true));
            try {
                return new SheetRows(book, path, book.getSheet(index).orElseThrow());
            } catch (IOException | RuntimeException e) {
                book.close();
                throw e;
            }
        } catch (IOException | RuntimeException e) {
            throw Workbook.damaged(Place.of(path));
        }
    }

    @Override
    public @Nullable Row next() {
        try {
            while (rows.hasNext()) {
                org.dhatim.fastexcel.reader.Row cells = rows.next();
                Row row = Row.of(
                        place.at(cells.getRowNum()),
                        cells.stream().map(SheetRows::text).toList());
                if (row.width() > 0) {
                    return row;
                }
            }
            return null;
        } catch (RuntimeException e) {
            throw Workbook.damaged(place);
        }
    }

    @Override
    public void close() {
        try {
            book.close();
        } catch (IOException e) {
            throw place.unreadable(e);
        }
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (cell.getType() == CellType.ERROR) {
            return Objects.toString(cell.getRawValue(), "#ERROR");
        }
        if (cell.getValue() instanceof BigDecimal number && Math.abs(number.scale()) < MOST_DIGITS) {
            // A sheet has no types of number, so 1.0 is 1.
            return number.stripTrailingZeros().toPlainString();
        }
        // A formula that no spreadsheet has worked out yet mustn't pass for an empty cell.
        return cell.getValue() == null && cell.getFormula() != null ? "=" + cell.getFormula() : cell.getText();
    }
}
