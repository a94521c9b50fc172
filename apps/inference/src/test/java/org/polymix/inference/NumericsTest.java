package org.polymix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RectangularCholeskyDecomposition;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polymix.api.fit.Matrix;
import org.polymix.inference.numerics.Distributions;
import org.polymix.inference.numerics.GaussianElimination;
import org.polymix.inference.simulation.MultivariateNormal;

/** What Commons Math does for this module, and why it does not do the rest. */
class NumericsTest {
    /** The values are those of R's qt. */
    @ParameterizedTest
    @CsvSource({
        "0.95, 0.5, 164.5576734805",
        "0.95, 1, 12.70620473617",
        "0.95, 17, 2.109815577833",
        "0.5, 2.5, 0.7850136829923",
        "0.999999, 3, 130.1545895571",
        "0.01, 40, 0.01261205330458",
        "0.99, 1e+05, 2.575878469908"
    })
    void theQuantilesOfTAreThoseOfR(double level, double degrees, double expected) {
        assertThat(Distributions.criticalValue(level, degrees)).isCloseTo(expected, withinPercentage(1e-6));
    }

    @Test
    void theLibrarysFactorsRefuseASingularCovarianceOrLoseASmallVariance() {
        double[][] covariance = {{1e12, 1e12, 0}, {1e12, 1e12, 0}, {0, 0, 1e-12}};
        RealMatrix matrix = MatrixUtils.createRealMatrix(covariance);
        assertThatThrownBy(() -> new CholeskyDecomposition(matrix))
                .isInstanceOf(NonPositiveDefiniteMatrixException.class);
        // Its one threshold has to clear the rounding of the largest variance.
        assertThat(new RectangularCholeskyDecomposition(matrix, Math.ulp(1e12)).getRank())
                .isEqualTo(1);
        double[] draw = new MultivariateNormal(Optional.of(Matrix.ofRows(covariance)), 3, "three").draw(new Random(1));
        assertThat(draw[1]).isEqualTo(draw[0]);
        assertThat(Math.abs(draw[2])).isBetween(1e-8, 1e-5);
    }

    @Test
    void theLibrarysRankDependsOnTheUnits() {
        double[][] rows = {{1e9, 1e-9}, {1e9, 2e-9}};
        assertThat(new SingularValueDecomposition(MatrixUtils.createRealMatrix(rows)).getRank())
                .isEqualTo(1);
        assertThat(new GaussianElimination(List.of(rows), new double[] {1, 1}).independent)
                .hasSize(2);
    }

    @Test
    void theLibrarysQuantileIsLostBesideAnInfiniteValue() {
        double[] values = {1, 2, Double.POSITIVE_INFINITY};
        assertThat(new Percentile()
                        .withEstimationType(Percentile.EstimationType.R_7)
                        .evaluate(values, 50))
                .isNaN();
        assertThat(Sample.of(DoubleStream.of(values)).quantile(0.5)).isEqualTo(2);
    }
}
