package dev.winnow.study;

import dev.winnow.api.ParameterException;
import dev.winnow.input.BadInputException;
import dev.winnow.input.Place;
import dev.winnow.input.Spelling;
import dev.winnow.input.Value;
import dev.winnow.models.BuiltinModels;
import dev.winnow.worker.host.WatchedParameters;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks parameters against a built-in model, by loading it and watching what it reads. */
record BuiltinCheck(String model, Path folder) {
    void check(Map<String, Value> given, Place system) {
        Map<String, Object> values = new HashMap<>();
        given.forEach((name, value) -> values.put(name, value.plain()));
        Set<String> read = new LinkedHashSet<>();
        try {
            BuiltinModels.create(model)
                    .load(new WatchedParameters(values, folder, read::add))
                    .close();
        } catch (ParameterException e) {
            throw refusal(e, given, read, system);
        } catch (Exception e) {
            throw new IllegalStateException("a built-in model fails only on its parameters", e);
        }
        given.forEach((name, value) -> {
            if (!read.contains(name)) {
                throw unknown(name, value, Spelling.advice(name, read));
            }
        });
    }

    private BadInputException refusal(ParameterException e, Map<String, Value> given, Set<String> read, Place system) {
        Value wrong = given.get(e.parameter());
        if (wrong != null) {
            return wrong.place().error(e.getMessage() + ".");
        }
        // The model stopped at a missing parameter, which may be there under a wrong spelling.
        for (Map.Entry<String, Value> entry : given.entrySet()) {
            if (!read.contains(entry.getKey())
                    && Spelling.nearest(entry.getKey(), List.of(e.parameter())).isPresent()) {
                return unknown(
                        entry.getKey(), entry.getValue(), Spelling.advice(entry.getKey(), List.of(e.parameter())));
            }
        }
        return system.error(e.getMessage() + ". The model '" + model + "' needs it.");
    }

    private BadInputException unknown(String name, Value value, String advice) {
        return value.place().error("the model '" + model + "' has no parameter '" + name + "'. " + advice);
    }
}
