package dev.winnow.selection.width;

import java.util.function.IntToDoubleFunction;

/**
 * One system's observations less another's, index by index.
 *
 * @param jump the size of the rare differences: E|d|^3 / E d^2 of the centred differences, less the 1.6 standard
 *     deviations that normal ones would give. Unlike the sample's reach, it sees jumps that go both ways.
 */
public record Differences(Sample sample, double jump) {
    private static final double JUMP_OF_NORMAL = 1.6;

    /** Takes the first {@code count} of the differences, which are given by index. */
    public static Differences of(IntToDoubleFunction values, int count) {
        // Taking off a member first leaves constant differences at exactly zero.
        double origin = values.applyAsDouble(0);
        double sum = 0;
        for (int at = 0; at < count; at++) {
            sum += values.applyAsDouble(at) - origin;
        }
        double shift = sum / count;
        double squares = 0;
        double cubes = 0;
        double absoluteCubes = 0;
        for (int at = 0; at < count; at++) {
            double deviation = values.applyAsDouble(at) - origin - shift;
            double square = deviation * deviation;
            squares += square;
            cubes += square * deviation;
            absoluteCubes += square * Math.abs(deviation);
        }
        double jump = squares > 0 ? absoluteCubes / squares - JUMP_OF_NORMAL * Math.sqrt(squares / count) : 0;
        return new Differences(Sample.of(count, origin + shift, squares / (count - 1), cubes), jump);
    }
}
