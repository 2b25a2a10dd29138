package dev.winnow.study.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

/** Lines up columns for a terminal: the first to the left, the others to the right. */
public final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();
    private final int textColumns;

    public TextTable() {
        this(1);
    }

    /** So many columns are set to the left. */
    public TextTable(int textColumns) {
        this.textColumns = textColumns;
    }

    /** The first is the header. */
    public List<List<String>> rows() {
        return rows;
    }

    public int textColumns() {
        return textColumns;
    }

    public TextTable add(List<String> cells) {
        rows.add(cells);
        return this;
    }

    @Override
    public String toString() {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            Arrays.setAll(
                    widths, column -> Math.max(widths[column], row.get(column).length()));
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String cell = row.get(column);
                line.append(column == 0 || widths.length > 8 ? "  " : "   ")
                        .append(
                                column < textColumns
                                        ? StringUtils.rightPad(cell, widths[column])
                                        : StringUtils.leftPad(cell, widths[column]));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }
}
