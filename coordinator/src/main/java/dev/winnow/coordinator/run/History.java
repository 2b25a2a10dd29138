package dev.winnow.coordinator.run;

import dev.winnow.protocol.Batch;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * What a run did before it was cut off.
 *
 * @param switchCost if it was measured for the procedure
 * @param batches gives every batch that had arrived, in the order of arrival
 */
public record History(
        Optional<Execution> execution,
        OptionalDouble switchCost,
        List<String> warnings,
        Consumer<Consumer<Batch>> batches) {
    public static final History NONE = new History(Optional.empty(), OptionalDouble.empty(), List.of(), each -> {});
}
