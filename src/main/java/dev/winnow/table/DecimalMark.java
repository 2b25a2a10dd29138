package dev.winnow.table;

import dev.winnow.input.Numbers;
import dev.winnow.input.Place;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table's numbers, whether they have a decimal point or a decimal comma. Where one like {@code 1,234} could be
 * either a fraction or a thousand, the table's other numbers must settle it.
 */
final class DecimalMark {
    private static final Pattern COULD_BE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    /** Goes through every cell of the table again. */
    private final Consumer<Consumer<String>> cells;

    private boolean surveyed;
    private boolean sawPoint;
    private boolean sawComma;
    private @Nullable Place doubtfulPoint;

    DecimalMark(Consumer<Consumer<String>> cells) {
        this.cells = cells;
    }

    /** Empty if the text is no number at all. */
    Optional<Double> parse(String text, Place place) {
        Optional<Double> number = Numbers.parse(text.replace(',', '.').replace('\u2212', '-'));
        boolean comma = text.indexOf(',') >= 0;
        if (number.isEmpty()) {
            return number;
        }
        if (!couldBeThousands(text)) {
            note(text);
        } else if (!comma) {
            doubtfulPoint = place;
        } else if (!hasDecimalCommas()) {
            throw place.error("the comma in '" + text + "' may mark decimals or thousands. Write the number with a"
                    + " decimal point, and without a mark for thousands.");
        }
        if (sawComma && doubtfulPoint != null) {
            throw doubtfulPoint.error("the table has decimal commas, so the point in this row may mark thousands. Write"
                    + " its numbers without a mark for thousands.");
        }
        return number;
    }

    private boolean hasDecimalCommas() {
        if (!surveyed) {
            surveyed = true;
            cells.accept(cell -> {
                if (Numbers.parse(cell.replace(',', '.')).isPresent() && !couldBeThousands(cell)) {
                    note(cell);
                }
            });
        }
        return sawComma && !sawPoint;
    }

    private static boolean couldBeThousands(String text) {
        return text.length() <= 8 && COULD_BE_THOUSANDS.matcher(text).matches();
    }

    private void note(String number) {
        sawPoint |= number.indexOf('.') >= 0;
        sawComma |= number.indexOf(',') >= 0;
    }
}
