package dev.winnow.study.input;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/** Makes a program's own maps and lists look like a YAML file, so that one reader checks both. */
public final class Nodes {
    private Nodes() {}

    public static Value of(Map<String, ?> keys, Place place) {
        return new Value("the study", node(keys, place), place);
    }

    private static Node node(@Nullable Object value, Place place) {
        if (value instanceof Map<?, ?> map) {
            List<NodeTuple> entries = map.entrySet().stream()
                    .map(entry -> new NodeTuple(node(entry.getKey(), place), node(entry.getValue(), place)))
                    .toList();
            return new MappingNode(Tag.MAP, entries, FlowStyle.AUTO);
        }
        if (value instanceof List<?> list) {
            return new SequenceNode(
                    Tag.SEQ, list.stream().map(item -> node(item, place)).toList(), FlowStyle.AUTO);
        }
        return new ScalarNode(tag(value, place), Objects.toString(value, ""), ScalarStyle.PLAIN);
    }

    private static Tag tag(@Nullable Object value, Place place) {
        if (value == null || value instanceof String) {
            return value == null ? Tag.NULL : Tag.STR;
        }
        if (value instanceof Number || value instanceof Boolean) {
            return value instanceof Number ? Tag.INT : Tag.BOOL;
        }
        throw place.error("a value must be a number, text, a boolean, a list or a map, but one is a "
                + value.getClass().getName() + ".");
    }
}
