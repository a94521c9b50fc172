package org.polymix.engine.precision;

import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.ThreadedKernels;
import org.polymix.sparse.HalfSolved;
import org.polymix.sparse.SparseColumns;

/** Products with X, which is a sparse B after the forward half of a solve. Dense matrices are stored by rows. */
public final class HalfSolution {
    private static final int GRAIN = 2048;

    private final SparseColumns b;
    private final HalfSolved half;
    private final ThreadedKernels kernels;
    private final int width;
    private final int denseRows;

    HalfSolution(SparseColumns b, HalfSolved half, ThreadedKernels kernels) {
        this.b = b;
        this.half = half;
        this.kernels = kernels;
        width = b.width;
        denseRows = width == 0 ? b.rows() : half.x.length / width;
    }

    /** Returns B′VB. */
    public double[][] form() {
        double[][] form = kernels.cross(half.y, width, half.x, width, denseRows);
        if (denseRows < b.rows()) {
            double[] lower = kernels.sum(b.rows(), b.value.length, width * width, (from, to, sum) -> {
                for (int row = from; row < to; row++) {
                    if (half.place[row] < 0) {
                        addSquare(row, sum);
                    }
                }
            });
            Matrices.addTo(form, 1, Matrices.fromLower(lower, width));
        }
        return form;
    }

    private void addSquare(int row, double[] lower) {
        double square = half.multiple[row] * half.multiple[row];
        int[] column = b.column;
        double[] value = b.value;
        for (int first = b.start[row], end = b.start[row + 1], k = first; k < end; k++) {
            double factor = square * value[k];
            int at = column[k] * width;
            for (int l = first; l <= k; l++) {
                lower[at + column[l]] += factor * value[l];
            }
        }
    }

    /** Returns Y′X, where Y is what the forward half returned for other columns. */
    public double[][] cross(double[] y, int columns) {
        if (denseRows == b.rows()) {
            return kernels.cross(y, columns, half.x, width, denseRows);
        }
        double[] packed = new double[denseRows * columns];
        double[] sparse = kernels.sum(b.rows(), b.value.length, columns * width, (from, to, sum) -> {
            for (int row = from; row < to; row++) {
                if (half.place[row] >= 0) {
                    System.arraycopy(y, row * columns, packed, half.place[row] * columns, columns);
                    continue;
                }
                for (int j = 0; j < columns; j++) {
                    b.addRow(row, half.multiple[row] * y[row * columns + j], sum, j * width);
                }
            }
        });
        double[][] cross = kernels.cross(packed, columns, half.x, width, denseRows);
        Matrices.addTo(cross, 1, Matrices.rows(sparse, columns, width));
        return cross;
    }

    /** Writes X times a square matrix. */
    public void times(double[] square, double[] target) {
        kernels.split(b.rows(), GRAIN, (from, to, piece) -> {
            double[] rows = new double[(to - from) * width];
            for (int row = from; row < to; row++) {
                if (half.place[row] < 0) {
                    b.addRow(row, half.multiple[row], rows, (row - from) * width);
                } else {
                    System.arraycopy(half.x, half.place[row] * width, rows, (row - from) * width, width);
                }
            }
            System.arraycopy(kernels.times(rows, to - from, square, width), 0, target, from * width, rows.length);
        });
    }
}
