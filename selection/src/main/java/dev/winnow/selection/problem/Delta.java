package dev.winnow.selection.problem;

/**
 * The smallest difference that matters.
 *
 * @param size above 0: in the output's unit, or a share such as 0.05
 */
public record Delta(double size, Scale scale) {
    /** What the size is measured in. */
    public enum Scale {
        ABSOLUTE,
        /** A share of the selected system's mean. */
        RELATIVE
    }

    public static Delta of(double size) {
        return new Delta(size, Scale.ABSOLUTE);
    }

    public boolean isRelative() {
        return scale == Scale.RELATIVE;
    }

    /** Returns the size in the output's unit, if the selected system has this mean. */
    public double at(double mean) {
        return isRelative() ? size * Math.abs(mean) : size;
    }

    public Delta times(double factor) {
        return new Delta(size * factor, scale);
    }
}
