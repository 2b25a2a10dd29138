package dev.winnow.study.input;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.NodeTuple;

/** Keys with values, in a YAML file. */
public final class Mapping {
    private final String label;
    private final Place place;
    private final Map<String, Value> entries = new LinkedHashMap<>();

    Mapping(String label, MappingNode node, Place place) {
        this.label = label;
        this.place = place;
        for (NodeTuple entry : node.getValue()) {
            Place line = Yaml.at(place, entry.getKeyNode().getStartMark());
            String key = new Value("a key", entry.getKeyNode(), line).text();
            Value earlier = entries.put(key, new Value("'" + key + "'", entry.getValueNode(), line));
            if (earlier != null) {
                throw line.error("'" + key + "' is given twice; the first is on line "
                        + earlier.place().line() + ".");
            }
        }
    }

    public Place place() {
        return place;
    }

    /** In the file's order. */
    public Map<String, Value> entries() {
        return Collections.unmodifiableMap(entries);
    }

    /** Refuses any other key. */
    public Mapping only(List<String> keys) {
        entries.forEach((key, value) -> {
            if (!keys.contains(key)) {
                throw value.place().error("unknown key '" + key + "'. " + Spelling.advice(key, keys));
            }
        });
        return this;
    }

    public Optional<Value> find(String key) {
        return Optional.ofNullable(entries.get(key));
    }

    /** The hint completes the sentence "Give ...". */
    public Value require(String key, String hint) {
        return find(key).orElseThrow(() -> place.error(label + " has no '" + key + "'. Give " + hint + "."));
    }
}
