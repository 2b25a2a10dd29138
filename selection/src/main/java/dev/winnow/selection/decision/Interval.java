package dev.winnow.selection.decision;

/** An interval around an estimate. */
public record Interval(double estimate, double low, double high) {}
