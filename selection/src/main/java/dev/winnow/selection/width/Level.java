package dev.winnow.selection.width;

/**
 * The chance that one bound may fail, with the quantiles that go with it.
 *
 * @param t Student's, for the count of the look
 * @param z the normal distribution's
 */
public record Level(double alpha, double t, double z) {}
