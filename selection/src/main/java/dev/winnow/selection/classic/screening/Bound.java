package dev.winnow.selection.classic.screening;

/** The inequality behind a triangular region of Hong and Nelson's. Fabian's gives the smaller region. */
public enum Bound {
    FABIAN(0.5, 2),
    PAULSON(0.25, 1);

    /** lambda / delta. */
    final double slope;
    /** q / b. */
    final double level;

    Bound(double slope, double level) {
        this.slope = slope;
        this.level = level;
    }
}
