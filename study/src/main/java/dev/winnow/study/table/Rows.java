package dev.winnow.study.table;

import dev.winnow.study.input.BadInputException;
import org.jspecify.annotations.Nullable;

/** The rows of a text file or of a sheet, as they come. What can't be read is a {@link BadInputException}. */
interface Rows extends AutoCloseable {
    /** The next that isn't blank; null at the end. */
    @Nullable
    Row next();

    @Override
    void close();
}
