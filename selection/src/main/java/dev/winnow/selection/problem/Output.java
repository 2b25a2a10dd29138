package dev.winnow.selection.problem;

import java.util.Optional;

/**
 * One of a model's outputs, whose mean can only be estimated.
 *
 * @param range of every replication's value, if the study states one
 */
public record Output(String name, String unit, Optional<OutputRange> range) implements Quantity {
    /** The name of a number that a model gives without one. */
    public static final String BARE = "output";

    public static Output named(String name) {
        return new Output(name, "", Optional.empty());
    }

    /** Stands for the place where a study names an output, in a refusal. */
    public static String setting(String output) {
        return "outputs." + output;
    }
}
