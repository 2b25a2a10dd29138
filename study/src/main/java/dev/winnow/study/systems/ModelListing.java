package dev.winnow.study.systems;

import dev.winnow.api.ParameterException;
import dev.winnow.api.Parameters;
import dev.winnow.protocol.Arguments;
import dev.winnow.protocol.ModelSpec;
import dev.winnow.study.input.BadInputException;
import dev.winnow.study.input.Place;
import dev.winnow.worker.host.JavaModel;
import dev.winnow.worker.host.ModelException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Systems as a Java model lists them. */
public final class ModelListing {
    private ModelListing() {}

    public static void read(ModelSpec spec, Parameters shared, Place place, SystemSink sink) {
        if (!(spec.source() instanceof ModelSpec.InJava source)) {
            throw place.error("only a built-in or jar model can list its systems. Use a grid or a table.");
        }
        try (JavaModel model = JavaModel.open(source, shared.folder())) {
            List<Map<String, ?>> systems = model.systems(shared);
            if (systems.isEmpty()) {
                throw place.error("the model lists no systems.");
            }
            sink.expect(systems.size(), place);
            systems.forEach(system -> sink.add(Arguments.of(fields(system, place)), place));
        } catch (BadInputException e) {
            throw e;
        } catch (ModelException | ParameterException e) {
            throw place.error("the model can't list its systems: " + e.getMessage() + ".");
        } catch (RuntimeException | LinkageError e) {
            throw place.error("the model can't list its systems: " + e + ".");
        }
    }

    private static Map<String, Object> fields(Map<String, ?> system, Place place) {
        // The order is part of a system's name, and so of its seeds; that of Map.of changes from one JVM to the next.
        Map<String, ?> ordered = system instanceof LinkedHashMap<?, ?> ? system : new TreeMap<>(system);
        Map<String, Object> fields = new LinkedHashMap<>();
        ordered.forEach((key, value) -> fields.put(
                key,
                plain(value)
                        .orElseThrow(() -> place.error("the model lists '" + key + "' as " + value
                                + ", but a value must be a finite number, text, true or false."))));
        return fields;
    }

    private static Optional<Object> plain(Object value) {
        if (value instanceof Integer || value instanceof Long || value instanceof Short) {
            return Optional.of(((Number) value).longValue());
        }
        if (value instanceof Number number) {
            return Double.isFinite(number.doubleValue()) ? Optional.of(number.doubleValue()) : Optional.empty();
        }
        return value instanceof String || value instanceof Boolean ? Optional.of(value) : Optional.empty();
    }
}
