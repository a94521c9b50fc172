package org.polymix.dense;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.mult.MatrixMatrixMult_DDRM;

/** The portable kernel. EJML has no strided views, so blocks that fit in the cache are copied to its matrices. */
final class EjmlKernel implements Kernel {
    private static final int BLOCK = 128;

    @SuppressWarnings("ThreadLocalUsage") // The buffers should go when the engine does.
    private final ThreadLocal<Blocks> blocks = new ThreadLocal<>();

    @Override
    public String description() {
        return "portable kernels (EJML)";
    }

    @Override
    public void multiply(
            int m,
            int n,
            int k,
            double alpha,
            double[] a,
            int aOffset,
            int aRow,
            int aColumn,
            double[] b,
            int bOffset,
            int bRow,
            int bColumn,
            double[] c,
            int cOffset,
            int cStride) {
        Blocks own = blocks.get();
        if (own == null) {
            own = new Blocks();
            blocks.set(own);
        }
        for (int p = 0; p < k; p += BLOCK) {
            int depth = Math.min(BLOCK, k - p);
            for (int j = 0; j < n; j += BLOCK) {
                Blocks.copy(depth, Math.min(BLOCK, n - j), b, bOffset + p * bRow + j * bColumn, bRow, bColumn, own.b);
                for (int i = 0; i < m; i += BLOCK) {
                    int from = aOffset + i * aRow + p * aColumn;
                    Blocks.copy(Math.min(BLOCK, m - i), depth, a, from, aRow, aColumn, own.a);
                    own.addProduct(alpha, c, cOffset + i * cStride + j, cStride);
                }
            }
        }
    }

    /** One thread's matrices. */
    private static final class Blocks {
        private final DMatrixRMaj a = new DMatrixRMaj(BLOCK, BLOCK);
        private final DMatrixRMaj b = new DMatrixRMaj(BLOCK, BLOCK);
        private final DMatrixRMaj product = new DMatrixRMaj(BLOCK, BLOCK);

        static void copy(int rows, int columns, double[] x, int offset, int rowStep, int columnStep, DMatrixRMaj to) {
            to.reshape(rows, columns);
            for (int i = 0; i < rows; i++) {
                for (int j = 0; j < columns; j++) {
                    to.data[i * columns + j] = x[offset + i * rowStep + j * columnStep];
                }
            }
        }

        void addProduct(double alpha, double[] c, int offset, int stride) {
            MatrixMatrixMult_DDRM.mult_reorder(a, b, product);
            for (int i = 0; i < product.numRows; i++) {
                Loops.addScaled(product.numCols, alpha, product.data, i * product.numCols, c, offset + i * stride);
            }
        }
    }
}
