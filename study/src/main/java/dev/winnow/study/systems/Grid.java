package dev.winnow.study.systems;

import dev.winnow.study.input.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Systems as every combination of some parameters' values. The last parameter varies fastest. */
public final class Grid {
    private Grid() {}

    public static void expand(Value grid, SystemSink sink) {
        Map<String, Values> axes = new LinkedHashMap<>();
        grid.mapping().entries().forEach((name, values) -> axes.put(name, read(name, values)));
        double size = axes.isEmpty()
                ? 0
                : axes.values().stream().mapToDouble(Values::size).reduce(1, (a, b) -> a * b);
        sink.expect(size, grid.place());
        for (int index = 0; index < size; index++) {
            Fields fields = new Fields();
            int stride = (int) size;
            for (Map.Entry<String, Values> axis : axes.entrySet()) {
                int count = (int) axis.getValue().size();
                stride /= count;
                axis.getValue().put(axis.getKey(), index / stride % count, fields);
            }
            sink.add(fields.toArguments(), grid.place());
        }
    }

    private static Values read(String name, Value values) {
        Fields.refuseReserved(name, values.place(), "a grid can't vary it");
        return values.isMapping()
                ? Values.stepped(values.mapping().only(List.of("from", "to", "step")))
                : Values.listed(name, values);
    }
}
