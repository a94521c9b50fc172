package org.polymix.engine.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.polymix.engine.fixture.TinyModel;

/** The small algebra against Commons Math and against definitions. */
class AlgebraTest {
    private static final RealMatrix TALL =
            MatrixUtils.createRealMatrix(new double[][] {{2, 0, 1}, {0, -1, 3}, {1, 1, 0}, {0, 4, 0}});
    private static final RealMatrix GRAM = TALL.transpose().multiply(TALL);

    private static Csr sparse(double[]... rows) {
        Csr.Builder builder = new Csr.Builder(rows.length, rows[0].length, 1);
        for (double[] row : rows) {
            IntStream.range(0, row.length).forEach(j -> builder.add(j, row[j]));
            builder.endRow();
        }
        return builder.build();
    }

    @Test
    void aCholeskyFactorGivesTheInverseAndTheDeterminant() {
        double[][] lower = Matrices.forcedCholesky(GRAM.getData());
        TinyModel.assertClose(Matrices.choleskyInverse(lower), MatrixUtils.inverse(GRAM));
        assertThat(Matrices.logDeterminant(lower)).isCloseTo(TinyModel.logDeterminant(GRAM), within(1e-12));
        assertThat(Matrices.cholesky(new double[][] {{1, 2}, {2, 1}})).isNull();
    }

    @Test
    void aSchurComplementInvertsABlockOfTheInverse() {
        TinyModel.assertClose(
                Matrices.schur(GRAM.getData(), 1),
                MatrixUtils.inverse(MatrixUtils.inverse(GRAM).getSubMatrix(1, 2, 1, 2)));
    }

    @Test
    void sparseProductsEqualDenseOnes() {
        Csr matrix = sparse(TALL.getData());
        double[] x = {1, -2, 3};
        double[] w = {1, 2, 3, 4};
        assertThat(matrix.times(TinyModel.KERNELS, x)).containsExactly(TALL.operate(x));
        assertThat(matrix.transposeTimes(w)).containsExactly(TALL.preMultiply(w));
        TinyModel.assertClose(
                matrix.gram(w),
                TALL.transpose()
                        .multiply(MatrixUtils.createRealDiagonalMatrix(w))
                        .multiply(TALL));
    }

    @Test
    void aNegativeEigenvalueIsDroppedOrReflected() {
        double[][] indefinite = {{1, 2}, {2, 1}};
        TinyModel.assertClose(
                Spectrum.positive(indefinite, false, 0),
                MatrixUtils.createRealMatrix(2, 2).scalarAdd(1.5));
        TinyModel.assertClose(Spectrum.positive(indefinite, true, 0), MatrixUtils.createRealMatrix(new double[][] {
            {2, 1}, {1, 2}
        }));
    }

    @Test
    void aConeLeavesOutRowsThatOpposeEachOther() {
        Cone cone = new Cone(sparse(new double[][] {{1, 0}, {-1, 0}, {1, 1}}), new BitSet(), true);
        assertThat(cone.positive.stream()).containsExactly(2);
        assertThat(cone.direction[1]).isPositive();
    }
}
