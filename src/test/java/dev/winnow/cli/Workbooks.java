package dev.winnow.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dhatim.fastexcel.Worksheet;

/** Writes .xlsx files. */
final class Workbooks {
    private Workbooks() {}

    /** A sheet is its rows, split by ~, and those are split by commas. The sheets are named s0, s1 and so on. */
    static Path write(Path file, String... sheets) throws IOException {
        try (OutputStream out = Files.newOutputStream(file);
                org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
            for (int sheet = 0; sheet < sheets.length; sheet++) {
                fill(book.newWorksheet("s" + sheet), sheets[sheet].split("~"));
            }
        }
        return file;
    }

    private static void fill(Worksheet sheet, String[] rows) {
        for (int row = 0; row < rows.length; row++) {
            String[] cells = rows[row].split(",");
            for (int column = 0; column < cells.length; column++) {
                if (cells[column].matches("[\\d.]+")) {
                    sheet.value(row, column, Double.valueOf(cells[column]));
                } else {
                    sheet.value(row, column, cells[column]);
                }
            }
        }
    }
}
