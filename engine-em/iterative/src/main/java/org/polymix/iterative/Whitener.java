package org.polymix.iterative;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.polymix.sparse.NotPositiveDefiniteException;

/** A block-diagonal, lower triangular G, with a block for each node. Row r holds G[r, r − d] at r × band + d. */
final class Whitener {
    private final ScalarRows rows;
    private final int band;
    private final int size;
    private final double[] g;

    Whitener(Partition partition, ScalarRows rows) {
        this.rows = rows;
        band = partition.band;
        size = partition.size;
        g = new double[Math.multiplyExact(size, band)];
    }

    /** Sets a node's block to the inverse of the Cholesky factor of a matrix, which is overwritten. */
    void set(int first, int order, double[] block) {
        if (order == 1 && block[0] > 0) {
            block[0] = 1 / Math.sqrt(block[0]);
        } else {
            invertFactor(block, order);
        }
        for (int i = 0; i < order; i++) {
            if (!(block[i * order + i] > 0)) {
                throw new NotPositiveDefiniteException();
            }
            for (int j = 0; j <= i; j++) {
                g[(first + i) * band + i - j] = block[i * order + j];
            }
        }
    }

    /** Replaces a positive definite matrix by the inverse of its lower Cholesky factor. */
    static void invertFactor(double[] matrix, int order) {
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(DMatrixRMaj.wrap(order, order, matrix))) {
            throw new NotPositiveDefiniteException();
        }
        TriangularSolver_DDRM.invertLower(matrix, order);
    }

    /** Returns −log |G′G|. */
    double logDeterminant() {
        double sum = 0;
        for (int row = 0; row < size; row++) {
            sum -= 2 * Math.log(g[row * band]);
        }
        return sum;
    }

    /** Multiplies a stretch of one row of a sparse matrix by G′ from the right. */
    void whitenColumns(double[] values, int from, int to) {
        for (int k = to - 1; k >= from; k--) {
            int at = rows.column[k] * band;
            double sum = g[at] * values[k];
            for (int d = 1; d < band && k - d >= from; d++) {
                sum += g[at + d] * values[k - d];
            }
            values[k] = sum;
        }
    }

    /** Multiplies it by G from the right. */
    void restoreColumns(double[] values, int from, int to) {
        for (int k = from; k < to; k++) {
            int column = rows.column[k];
            double sum = g[column * band] * values[k];
            for (int d = 1; d < band && k + d < to && column + d < size; d++) {
                sum += g[(column + d) * band + d] * values[k + d];
            }
            values[k] = sum;
        }
    }

    /** Multiplies one node's rows, which begin at an index and have a length, by its block of G or of G′. */
    void apply(boolean transpose, int first, int order, double[] values, int at, int length) {
        for (int step = 0; step < order; step++) {
            int i = transpose ? step : order - 1 - step;
            int own = at + i * length;
            for (int k = own; k < own + length; k++) {
                values[k] *= g[(first + i) * band];
            }
            for (int d = 1; d < order - step; d++) {
                double factor = g[(first + i + (transpose ? d : 0)) * band + d];
                int shift = (transpose ? d : -d) * length;
                for (int k = own; k < own + length; k++) {
                    values[k] += factor * values[k + shift];
                }
            }
        }
    }

    /** Multiplies a dense matrix by G or G′. */
    void apply(boolean transpose, double[] x, int width) {
        rows.eachNode(0, size, (first, order) -> apply(transpose, first, order, x, first * width, width));
    }
}
