package dev.winnow.selection.statistics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/**
 * The least-squares fit of outputs on controls, with an intercept. It orthogonalises the controls in their order, and
 * leaves out one that is constant or that those before it explain.
 */
public final class Regression {
    /** A control is collinear when less than this share of its length is its own. */
    private static final double COLLINEAR = 1e-7;

    private final int size;
    private final double[] slopes;
    private final BitSet fitted = new BitSet();
    private final double residualSquares;

    /** The intercept's entry in the inverse of D'D, D being the design matrix. */
    private double leverage;

    /** There is a row of controls for each output. */
    public Regression(double[] outputs, double[][] controls) {
        size = outputs.length;
        int width = controls[0].length;
        slopes = new double[width];
        leverage = 1.0 / size;
        Column[] basis = new Column[width];
        double[][] loadings = new double[width][width];
        Column residuals = new Column(at -> outputs[at], size);
        for (int q = 0; q < width; q++) {
            int control = q;
            Column column = new Column(at -> controls[at][control], size);
            double whole = column.dot(column);
            for (int p = fitted.nextSetBit(0); p >= 0; p = fitted.nextSetBit(p + 1)) {
                loadings[p][q] = column.takeOut(basis[p]);
            }
            basis[q] = column;
            if (column.dot(column) > COLLINEAR * COLLINEAR * whole) {
                fitted.set(q);
                slopes[q] = residuals.takeOut(column);
                leverage += column.mean * column.mean / column.dot(column);
            }
        }
        // From slopes on the orthogonal columns to slopes on the controls.
        for (int q = width - 1; q >= 0; q--) {
            for (int p = 0; p < q; p++) {
                slopes[p] -= loadings[p][q] * slopes[q];
            }
        }
        residualSquares = residuals.dot(residuals);
    }

    /** How many controls there are, fitted or not. */
    public int width() {
        return slopes.length;
    }

    /** The paper's q: how many are in the fit. */
    public int rank() {
        return fitted.cardinality();
    }

    public boolean isFitted(int control) {
        return fitted.get(control);
    }

    /** The output less what its controls explain. */
    public double controlled(double output, double[] controls) {
        double explained = 0;
        for (int q = 0; q < slopes.length; q++) {
            explained += slopes[q] * controls[q];
        }
        return output - explained;
    }

    /** Tsai and Nelson's V: the estimated variance of the intercept, times the size of the sample. */
    public double interceptVariance() {
        return size * leverage * residualSquares / (size - rank() - 1);
    }

    /** Values as their mean and their deviations from it. */
    private static final class Column {
        private final double[] deviations;
        private double mean;

        Column(IntToDoubleFunction values, int size) {
            // Taking off a member first leaves a constant column at exactly zero.
            double origin = values.applyAsDouble(0);
            deviations = new double[size];
            Arrays.setAll(deviations, at -> values.applyAsDouble(at) - origin);
            double rest = Arrays.stream(deviations).sum() / size;
            Arrays.setAll(deviations, at -> deviations[at] - rest);
            mean = origin + rest;
        }

        double dot(Column other) {
            double sum = 0;
            for (int at = 0; at < deviations.length; at++) {
                sum += deviations[at] * other.deviations[at];
            }
            return sum;
        }

        /** Subtracts its projection on another, and returns the multiple. */
        double takeOut(Column other) {
            double multiple = dot(other) / other.dot(other);
            Arrays.setAll(deviations, at -> deviations[at] - multiple * other.deviations[at]);
            mean -= multiple * other.mean;
            return multiple;
        }
    }
}
