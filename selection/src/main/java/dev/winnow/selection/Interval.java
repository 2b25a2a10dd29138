package dev.winnow.selection;

/** An interval around an estimate. */
public record Interval(double estimate, double low, double high) {}
