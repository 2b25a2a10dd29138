package dev.winnow.selection.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;

class RegressionTest {
    private final Random random = new Random(1);
    private final double[][] controls = Stream.generate(() -> {
                double first = random.nextGaussian();
                return new double[] {first, first + random.nextGaussian(), random.nextExponential()};
            })
            .limit(15)
            .toArray(double[][]::new);
    private final double[] outputs = Stream.of(controls)
            .mapToDouble(row -> 5 + 2 * row[0] - row[1] + random.nextGaussian())
            .toArray();

    @Test
    void slopesAndVarianceAreThoseOfOrdinaryLeastSquares() {
        OLSMultipleLinearRegression reference = new OLSMultipleLinearRegression();
        reference.newSampleData(outputs, controls);
        double[] beta = reference.estimateRegressionParameters();
        double error = reference.estimateRegressionParametersStandardErrors()[0];

        Regression fit = new Regression(outputs, controls);

        assertThat(fit.controlled(0, new double[] {1, 10, 100}))
                .isCloseTo(-beta[1] - 10 * beta[2] - 100 * beta[3], within(1e-9));
        assertThat(fit.interceptVariance()).isCloseTo(15 * error * error, within(1e-9));
    }

    @Test
    void constantAndCollinearControlsChangeNothing() {
        UnaryOperator<double[]> pad = row -> new double[] {0.1, row[0], row[1], 3 * row[0] - row[1] + 1, row[2]};
        Regression plain = new Regression(outputs, controls);

        Regression padded = new Regression(outputs, Stream.of(controls).map(pad).toArray(double[][]::new));

        assertThat(padded.rank()).isEqualTo(3);
        assertThat(padded.controlled(1, pad.apply(controls[0])))
                .isCloseTo(plain.controlled(1, controls[0]), within(1e-9));
        assertThat(padded.interceptVariance()).isCloseTo(plain.interceptVariance(), within(1e-9));
    }
}
