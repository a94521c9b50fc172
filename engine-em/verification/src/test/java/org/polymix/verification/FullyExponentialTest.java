package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Fit;
import org.polymix.api.model.Model;

/**
 * Holds the closed forms to equations 15 and 16 of Karl, Yang and Lohr (2014), with one dense matrix for each entry.
 */
class FullyExponentialTest {
    private static final double STEP = 2e-3;

    private final Model model = Samples.league(9, 300, 0);

    /** Returns each effect's mean by equation 15 and, in the second row, its variance by equation 16. */
    private static double[][] literalMoments(DensePosterior posterior) {
        RealVector mode = posterior.mode();
        RealMatrix centre = posterior.curvature(mode);
        RealMatrix inverse = MatrixUtils.inverse(centre);
        double[][] moments = new double[2][mode.getDimension()];
        for (int k = 0; k < mode.getDimension(); k++) {
            RealVector c = mode.mapMultiply(0);
            c.setEntry(k, STEP);
            RealMatrix above = posterior.curvature(posterior.mode(c, mode));
            RealMatrix below = posterior.curvature(posterior.mode(c.mapMultiply(-1), mode));
            RealMatrix first = inverse.multiply(above.subtract(below)).scalarMultiply(0.5 / STEP);
            RealMatrix second = inverse.multiply(above.add(below).subtract(centre.scalarMultiply(2)))
                    .scalarMultiply(1 / (STEP * STEP));
            moments[0][k] = mode.getEntry(k) - first.getTrace() / 2;
            moments[1][k] = inverse.getEntry(k, k)
                    - second.subtract(first.multiply(first)).getTrace() / 2;
        }
        return moments;
    }

    private static double[] variances(Fit fit) {
        return DoubleStream.of(Fits.stacked(fit, Effects::conditionalDeviations))
                .map(s -> s * s)
                .toArray();
    }

    @Test
    void feGivesTheMomentsOfEquations15And16() {
        Fit fit = Fits.converged(model, "fe");
        double[][] moments = literalMoments(DensePosterior.at(model, fit));
        assertThat(Fits.stacked(fit, Effects::values)).containsExactly(moments[0], within(1e-7));
        assertThat(variances(fit)).containsExactly(moments[1], within(1e-7));
    }

    @Test
    void feMeanCorrectsTheMeansAlone() {
        Fit fit = Fits.converged(model, "fe-mean");
        DensePosterior posterior = DensePosterior.at(model, fit);
        RealMatrix inverse = MatrixUtils.inverse(posterior.curvature(posterior.mode()));
        assertThat(Fits.stacked(fit, Effects::values)).containsExactly(literalMoments(posterior)[0], within(1e-7));
        assertThat(variances(fit))
                .containsExactly(
                        IntStream.range(0, 18)
                                .mapToDouble(k -> inverse.getEntry(k, k))
                                .toArray(),
                        within(1e-7));
    }

    @Test
    void rowsThatRepeatAndSpanSeveralTilesGiveTheSameMoments() {
        Model large = Fits.model(Samples.crossed(2, 700, 20, "probit"), "y ~ x + (1 | a) + (1 | b)", "probit");
        Fit fit = Fits.converged(large, "fe");
        assertThat(variances(fit)).containsExactly(literalMoments(DensePosterior.at(large, fit))[1], within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(strings = {"laplace-em", "fe-mean", "fe"})
    void theEstimateIsAFixedPointOfTheEmUpdate(String method) {
        Fit fit = Fits.converged(model, method);
        double[] means = Fits.stacked(fit, Effects::values);
        double[] variances = variances(fit);
        for (int c = 0; c < 2; c++) {
            int component = c;
            double update = IntStream.range(0, 9)
                            .map(level -> 2 * level + component)
                            .mapToDouble(k -> variances[k] + means[k] * means[k])
                            .sum()
                    / 9;
            assertThat(fit.random("team").covariance().get(c, c)).isCloseTo(update, withinPercentage(0.01));
        }
    }
}
