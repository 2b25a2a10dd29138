package dev.winnow.study.table;

import dev.winnow.protocol.Folders;
import dev.winnow.study.input.BadInputException;
import dev.winnow.study.input.Place;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Tells an Excel workbook from text, and sees that it is safe to open. */
final class Workbook {
    private static final byte[] ZIP = {'P', 'K', 3, 4};
    private static final byte[] OLD_OFFICE = {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0};
    private static final long MOST_BYTES = 200L << 20;

    /** Sheets are streamed, but their shared text is held whole, and so is one row. */
    private static final long MOST_HELD_BYTES = 16L << 20;

    /** The last four bytes of the tag that ends a row. */
    private static final int END_OF_ROW = ('r' << 24) | ('o' << 16) | ('w' << 8) | '>';

    /** What stands before a cell's address. The reader would make room for as many columns as its letters say. */
    private static final int ADDRESS = (' ' << 24) | ('r' << 16) | ('=' << 8) | '"';

    private static final int MOST_LETTERS = 3;

    private Workbook() {}

    /** By its content, whatever its name. */
    static boolean is(Path path) throws IOException {
        byte[] head = Folders.head(path, ZIP.length);
        if (Arrays.equals(head, OLD_OFFICE)) {
            throw Place.of(path).error("this is an .xls workbook, or one with a password. Save it as .xlsx or CSV.");
        }
        return Arrays.equals(head, ZIP);
    }

    /** Returns the sheets that aren't hidden. */
    static List<Supplier<Rows>> sheets(Path path) throws IOException {
        checkSize(path);
        try (ReadableWorkbook book = new ReadableWorkbook(path.toFile())) {
            return book.getSheets()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .map(Sheet::getIndex)
                    .<Supplier<Rows>>map(index -> () -> SheetRows.open(path, index))
                    .toList();
        } catch (IOException | RuntimeException e) {
            throw damaged(Place.of(path));
        }
    }

    static BadInputException damaged(Place place) {
        return place.error("this isn't an .xlsx workbook, or it is damaged. Save it again, as .xlsx or CSV.");
    }

    /** It unpacks the parts, since the sizes that an archive states may be false. */
    private static void checkSize(Path path) throws IOException {
        try (ZipFile zip = new ZipFile(path.toFile())) {
            long left = MOST_BYTES;
            for (ZipEntry part : zip.stream().toList()) {
                try (InputStream in = zip.getInputStream(part)) {
                    left -= measure(in, part.getName(), left, Place.of(path));
                }
            }
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw damaged(Place.of(path));
        }
    }

    private static long measure(InputStream part, String name, long most, Place file) throws IOException {
        boolean isRead = name.endsWith(".xml") || name.endsWith(".rels");
        byte[] buffer = new byte[1 << 16];
        long size = 0;
        long rowStart = 0;
        int lastFour = 0;
        int letters = -1;
        for (int length = part.read(buffer); length >= 0; length = part.read(buffer)) {
            for (int at = 0; at < length; at++) {
                lastFour = (lastFour << 8) | (buffer[at] & 0xff);
                rowStart = lastFour == END_OF_ROW ? size + at : rowStart;
                letters = lastFour == ADDRESS ? 0 : letters >= 0 && Character.isLetter(buffer[at]) ? letters + 1 : -1;
                if (isRead && letters > MOST_LETTERS) {
                    throw damaged(file);
                }
            }
            size += length;
            if (size > most) {
                throw file.error("unpacked, the workbook is larger than 200 MB, the limit. Save the sheet as CSV.");
            }
            if (isRead && size - rowStart > MOST_HELD_BYTES) {
                throw file.error("the workbook has more than 16 MB of text, or as much in one row, and that is the"
                        + " limit. Save the sheet as CSV.");
            }
        }
        return size;
    }
}
