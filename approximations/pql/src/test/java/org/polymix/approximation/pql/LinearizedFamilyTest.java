package org.polymix.approximation.pql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.DensityFamily;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.ForwardingFamily;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Support;

/** The working family against the weighted linear model that it stands for. */
class LinearizedFamilyTest {
    private static final double ETA = 0.4;

    private static final Family EXPONENTIAL = new DensityFamily("exponential", Support.POSITIVE) {
        @Override
        protected LogDensity density(Jet[] parameters) {
            return (y, size, eta) -> eta.times(-1).exp().times(-y).minus(eta);
        }

        @Override
        public double information(double eta, double size, double[] parameters) {
            return 1;
        }
    };

    private static final Family LOGIT = new DensityFamily("logit", Support.SUCCESSES) {
        @Override
        protected LogDensity density(Jet[] parameters) {
            return (y, size, eta) -> eta.times(y).minus(eta.log1pExp());
        }
    };

    private static Batch row(double y, double... parameters) {
        return Batch.of(1, new double[] {y}, new double[] {1}, new double[] {ETA}, parameters);
    }

    @Test
    void theWeightIsTheExpectedOneAndTheDispersionHasANormalScore() {
        double phi = 2;
        double residual = 3 / Math.exp(ETA) - 1;
        Family working = new LinearizedFamily(EXPONENTIAL, true);
        double[][] out = new double[3][1];
        working.derivatives(row(3, phi), 2, out);
        assertThat(out[1][0]).isCloseTo(residual / phi, within(1e-12));
        assertThat(out[2][0]).isEqualTo(-1 / phi);
        double[][][] slopes = new double[1][3][1];
        working.parameterDerivatives(row(3, phi), slopes);
        DoubleUnaryOperator normal = variance -> -(Math.log(variance) + residual * residual / variance) / 2;
        assertThat(slopes[0][0][0])
                .isCloseTo((normal.applyAsDouble(phi + 1e-5) - normal.applyAsDouble(phi - 1e-5)) / 2e-5, within(1e-9));
    }

    @Test
    void aCategoryIsAStackOfIndicators() {
        Family ordinal = new ForwardingFamily(LOGIT) {
            @Override
            public Optional<Family> dichotomy() {
                return Optional.of(LOGIT);
            }
        };
        double aboveFirst = 1 / (1 + Math.exp(-1 - ETA));
        double aboveSecond = 1 / (1 + Math.exp(2 - ETA));
        Family working = new LinearizedFamily(ordinal, false);
        double[][] out = new double[2][1];
        working.derivatives(row(1, -1, 2), 1, out);
        assertThat(out[0][0]).isCloseTo(Math.log(aboveFirst * (1 - aboveSecond)), within(1e-12));
        assertThat(out[1][0]).isCloseTo(1 - aboveFirst - aboveSecond, within(1e-12));
        double[][][] slopes = new double[2][3][1];
        working.parameterDerivatives(row(1, -1, 2), slopes);
        assertThat(slopes[1][0][0]).isCloseTo(aboveSecond, within(1e-12));
    }
}
