package org.polymix.structure.unstructured;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RectangularCholeskyDecomposition;
import org.junit.jupiter.api.Test;
import org.polymix.api.math.SemidefiniteCholesky;

/** The factor is written by hand, since the library's refuse a singular matrix or give up the triangle. */
class SemidefiniteCholeskyTest {
    @Test
    void findsTheOneTriangleWithZeroColumnsUnderZeroPivots() {
        SplittableRandom random = new SplittableRandom(1);
        for (int vacant = 0; vacant < 32; vacant++) {
            RealMatrix lower = MatrixUtils.createRealMatrix(5, 5);
            for (int j = 0; j < 5; j++) {
                for (int i = j; i < 5 && (vacant >> j & 1) == 0; i++) {
                    lower.setEntry(i, j, i == j ? random.nextDouble(0.5, 2) : random.nextGaussian());
                }
            }
            double[][] found = SemidefiniteCholesky.factor(
                    lower.multiply(lower.transpose()).getData(), 1e-12);
            assertThat(MatrixUtils.createRealMatrix(found).subtract(lower).getNorm())
                    .isLessThan(1e-10);
        }
    }

    @Test
    void theLibraryHasNoTriangleForASingularMatrix() {
        RealMatrix singular = MatrixUtils.createRealMatrix(new double[][] {{1, 1, 2}, {1, 1, 2}, {2, 2, 9}});
        assertThatThrownBy(() -> new CholeskyDecomposition(singular))
                .isInstanceOf(NonPositiveDefiniteMatrixException.class);
        assertThat(new RectangularCholeskyDecomposition(singular, 1e-12)
                        .getRootMatrix()
                        .getEntry(0, 1))
                .isGreaterThan(0.5);
        assertThat(SemidefiniteCholesky.factor(singular.getData(), 0)[0])
                .containsExactly(new double[] {1, 0, 0}, within(1e-15));
    }
}
