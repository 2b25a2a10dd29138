package dev.winnow.table;

import java.util.List;
import java.util.Optional;

/** A way to lay observations out in a table. */
interface Layout {
    /** The first whose header a file has is taken. */
    List<Layout> ALL = List.of(
            new ArenaLayout(),
            new NetLogoLayout(),
            new JaamSimLayout(),
            new SummaryLayout(),
            new RowForEachSystem(),
            new LongLayout(),
            // Split at the wrong delimiter, its rows could pass for a lone column with decimal commas.
            new ColumnForEachSystem(),
            new FileForEachSystem());

    /** Picks its header from a file's first rows, if the file has this layout. */
    Optional<Row> header(List<Row> head, Metric metric);

    void read(Table table, Reading reading);

    static void read(TableFile file, Reading reading) {
        for (Layout layout : ALL) {
            Optional<Table> table = file.locate(head -> layout.header(head, reading.metric()));
            if (table.isPresent()) {
                layout.read(table.get(), reading);
                return;
            }
        }
        throw file.noHeader(reading.metric()
                .name()
                .map(name -> "'" + name + "'")
                .orElse("'system' and 'output', or with systems' names over nothing but numbers,"));
    }
}
