package dev.winnow.study.text;

import java.util.List;
import org.apache.commons.text.WordUtils;

/** Lays out paragraphs and tables for a terminal. */
public final class Prose {
    private static final int WIDTH = 96;

    private final StringBuilder text = new StringBuilder();

    /** As in "a, b and c". */
    public static String list(List<String> items) {
        return joined(items, " and ");
    }

    /** As in "a, b or c". */
    public static String either(List<String> items) {
        return joined(items, " or ");
    }

    private static String joined(List<String> items, String beforeLast) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + beforeLast + items.get(last);
    }

    public Prose lead(String words) {
        text.append(WordUtils.wrap(words, WIDTH, "\n", false)).append('\n');
        return this;
    }

    /** Nothing, if there are no paragraphs. */
    public Prose section(String title, List<String> paragraphs) {
        if (!paragraphs.isEmpty()) {
            text.append('\n').append(title).append('\n');
            paragraphs.forEach(this::paragraph);
        }
        return this;
    }

    public Prose section(String title, TextTable table) {
        text.append('\n').append(title).append('\n').append(table);
        return this;
    }

    public Prose table(TextTable table) {
        text.append('\n').append(table);
        return this;
    }

    public Prose paragraph(String words) {
        text.append("  ").append(WordUtils.wrap(words, WIDTH, "\n  ", false)).append('\n');
        return this;
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
