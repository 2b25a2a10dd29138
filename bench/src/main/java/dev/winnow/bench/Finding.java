package dev.winnow.bench;

import dev.winnow.study.text.Figures;

/** One measured figure, beside its target. */
record Finding(String what, String measured, String target, boolean met) {
    static Finding atMost(String what, double value, double limit) {
        return new Finding(what, Figures.significant(value, 4), "at most " + Figures.exact(limit), value <= limit);
    }

    static Finding atLeast(String what, double value, double limit) {
        return new Finding(what, Figures.significant(value, 4), "at least " + Figures.exact(limit), value >= limit);
    }

    static Finding near(String what, double value, double expected, double tolerance) {
        return new Finding(
                what,
                Figures.significant(value, 4),
                Figures.exact(expected) + " ± " + Figures.significant(tolerance, 2),
                Math.abs(value - expected) <= tolerance);
    }

    /** Adds the figures that a ratio came from. */
    Finding from(String parts) {
        return new Finding(what, measured + " (" + parts + ")", target, met);
    }
}
