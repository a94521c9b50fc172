package org.polymix.sparse;

import org.polymix.dense.Dense;
import org.polymix.dense.Workers;

/**
 * Dense work on the upper triangle U of a supernode's diagonal block. Each operation halves the triangle until it is
 * small, which leaves most of the work to matrix products. All matrices are row-major.
 */
final class Triangles {
    private static final int SMALL = 12;

    private final Dense dense;
    private final Workers workers;
    private final double[] u;

    Triangles(Dense dense, Workers workers, double[] factor) {
        this.dense = dense;
        this.workers = workers;
        this.u = factor;
    }

    /** Replaces the first rows of a symmetric matrix by those of its Cholesky factor U. */
    void factor(int rows, int columns, int at, int stride) {
        if (rows <= SMALL) {
            for (int i = 0; i < rows; i++) {
                factorRow(i, columns - i, at + i, stride);
            }
            return;
        }
        int head = half(rows);
        int corner = at + head * stride + head;
        factor(head, columns, at, stride);
        dense.multiply(
                workers,
                true,
                false,
                rows - head,
                columns - head,
                head,
                -1,
                u,
                at + head,
                stride,
                u,
                at + head,
                stride,
                u,
                corner,
                stride);
        factor(rows - head, columns - head, corner, stride);
    }

    private void factorRow(int row, int length, int top, int stride) {
        int diagonal = top + row * stride;
        for (int above = top; above < diagonal; above += stride) {
            dense.addScaled(length, -u[above], u, above, u, diagonal);
        }
        double pivot = u[diagonal];
        if (!(pivot > 0 && pivot < Double.POSITIVE_INFINITY)) {
            throw new NotPositiveDefiniteException();
        }
        double root = Math.sqrt(pivot);
        u[diagonal] = root;
        scale(length - 1, 1 / root, u, diagonal + 1);
    }

    /** Replaces the compact size by columns matrix X with the solution of U'Y = X. */
    void solveTransposed(int size, int at, int stride, double[] x, int xAt, int columns) {
        if (size <= SMALL) {
            for (int i = 0; i < size; i++) {
                int row = xAt + i * columns;
                for (int p = 0; p < i; p++) {
                    dense.addScaled(columns, -u[at + p * stride + i], x, xAt + p * columns, x, row);
                }
                scale(columns, 1 / u[at + i * stride + i], x, row);
            }
            return;
        }
        int head = half(size);
        int tail = xAt + head * columns;
        solveTransposed(head, at, stride, x, xAt, columns);
        dense.multiply(
                workers,
                true,
                false,
                size - head,
                columns,
                head,
                -1,
                u,
                at + head,
                stride,
                x,
                xAt,
                columns,
                x,
                tail,
                columns);
        solveTransposed(size - head, at + head * stride + head, stride, x, tail, columns);
    }

    /** Replaces the compact size by columns matrix X with the solution of UY = X. */
    void solve(int size, int at, int stride, double[] x, int xAt, int columns) {
        if (size <= SMALL) {
            for (int i = size - 1; i >= 0; i--) {
                int row = xAt + i * columns;
                for (int p = i + 1; p < size; p++) {
                    dense.addScaled(columns, -u[at + i * stride + p], x, xAt + p * columns, x, row);
                }
                scale(columns, 1 / u[at + i * stride + i], x, row);
            }
            return;
        }
        int head = half(size);
        int tail = xAt + head * columns;
        solve(size - head, at + head * stride + head, stride, x, tail, columns);
        dense.multiply(
                workers,
                false,
                false,
                head,
                columns,
                size - head,
                -1,
                u,
                at + head,
                stride,
                x,
                tail,
                columns,
                x,
                xAt,
                columns);
        solve(head, at, stride, x, xAt, columns);
    }

    static void scale(int length, double factor, double[] x, int offset) {
        for (int i = offset; i < offset + length; i++) {
            x[i] *= factor;
        }
    }

    private static int half(int size) {
        return (size / SMALL + 1) / 2 * SMALL;
    }
}
