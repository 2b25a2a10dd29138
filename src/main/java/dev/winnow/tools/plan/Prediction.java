package dev.winnow.tools.plan;

/** What a scenario would cost, or why that can't be said. */
public sealed interface Prediction {
    Scenario scenario();

    /** The replications are those executed. */
    record Cost(Scenario scenario, Range replications, Range loads, Range wallNanos) implements Prediction {}

    /** The reason is a sentence. */
    record Unknown(Scenario scenario, String reason) implements Prediction {}
}
