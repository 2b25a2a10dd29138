package dev.winnow.coordinator.calibration;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** The quartiles of some values. */
public record Spread(double low, double median, double high) {
    public static Spread of(DoubleStream values) {
        Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        percentile.setData(values.toArray());
        return new Spread(percentile.evaluate(25), percentile.evaluate(50), percentile.evaluate(75));
    }
}
