package org.polymix.engine.precision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.api.fit.Algebra;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.fixture.TinyModel;
import org.polymix.engine.fixture.TinyPlugins;
import org.polymix.engine.problem.Problem;

/** H on the pattern of levels against the dense Λ′Z′WZΛ + I. */
class PrecisionTest {
    private static final double[] WEIGHTS =
            new SplittableRandom(2).doubles(TinyModel.ROWS, 0.5, 3).toArray();

    private final Problem problem = TinyModel.problem(TinyPlugins.COUNTS);
    private final FactoredPrecision precision =
            new FactoredPrecision(new PrecisionPlan(problem, Algebra.DIRECT), TinyModel.KERNELS);

    /** A last entry of zero makes Λ singular. */
    @ParameterizedTest
    @ValueSource(doubles = {0.6, 0})
    void solvesDeterminantVariancesAndTracesAreTheDenseOnes(double last) {
        double[] parameters = {0, 0, 0.8, -0.3, last, 0.5};
        precision.setWeights(WEIGHTS);
        assertThat(precision.factor(new Lambda(problem.layout, TinyModel.KERNELS, parameters)))
                .isTrue();
        RealMatrix v = MatrixUtils.inverse(TinyModel.precision(parameters, WEIGHTS));
        double[] x = Arrays.copyOf(WEIGHTS, TinyModel.EFFECTS);
        assertThat(precision.solved(x)).containsExactly(v.operate(x), within(1e-11));
        assertThat(precision.logDeterminant()).isCloseTo(-TinyModel.logDeterminant(v), within(1e-11));

        RealMatrix a = TinyModel.Z.multiply(TinyModel.lambda(parameters));
        RealMatrix p = a.multiply(v).multiply(a.transpose());
        double[] h = new double[TinyModel.ROWS];
        precision.covariance().rowVariances(h, 0, h.length);
        assertThat(h)
                .containsExactly(
                        IntStream.range(0, h.length)
                                .mapToDouble(i -> p.getEntry(i, i))
                                .toArray(),
                        within(1e-11));

        RealMatrix product = TinyModel.Z
                .transpose()
                .multiply(MatrixUtils.createRealDiagonalMatrix(WEIGHTS))
                .multiply(a)
                .multiply(v);
        RealMatrix blocks = IntStream.range(0, 6)
                .mapToObj(l -> product.getSubMatrix(2 * l, 2 * l + 1, 2 * l, 2 * l + 1))
                .reduce(RealMatrix::add)
                .orElseThrow();
        TinyModel.assertClose(Matrices.rows(precision.traces()[0], 2, 2), blocks);
    }

    @Test
    void negativeWeightsAreReportedAndNotFactored() {
        precision.setWeights(DoubleStream.of(WEIGHTS).map(w -> -w).toArray());
        assertThat(precision.factor(new Lambda(problem.layout, TinyModel.KERNELS, new double[] {0, 0, 1, 0, 1, 1})))
                .isFalse();
    }
}
