package dev.winnow.selection.statistics;

/** A sample, in summary. The variance has divisor n - 1. */
public record Moments(int count, double mean, double variance) {}
