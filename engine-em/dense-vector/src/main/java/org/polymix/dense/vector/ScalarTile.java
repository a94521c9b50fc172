package org.polymix.dense.vector;

import org.polymix.dense.Dense;

/** A tile in scalar registers. It is tolerably fast from its first call, which the Vector API is not. */
final class ScalarTile implements Tile {
    private static final int COLUMNS = 3;

    @Override
    public int columns() {
        return COLUMNS;
    }

    @Override
    public void multiply(
            int depth, double alpha, double[] a, int aAt, double[] b, int bAt, double[] c, int cAt, int cStride) {
        double c00 = 0;
        double c01 = 0;
        double c02 = 0;
        double c10 = 0;
        double c11 = 0;
        double c12 = 0;
        double c20 = 0;
        double c21 = 0;
        double c22 = 0;
        double c30 = 0;
        double c31 = 0;
        double c32 = 0;
        for (int p = 0; p < depth; p++) {
            double b0 = b[bAt + COLUMNS * p];
            double b1 = b[bAt + COLUMNS * p + 1];
            double b2 = b[bAt + COLUMNS * p + 2];
            double left = a[aAt + ROWS * p];
            c00 = Math.fma(left, b0, c00);
            c01 = Math.fma(left, b1, c01);
            c02 = Math.fma(left, b2, c02);
            left = a[aAt + ROWS * p + 1];
            c10 = Math.fma(left, b0, c10);
            c11 = Math.fma(left, b1, c11);
            c12 = Math.fma(left, b2, c12);
            left = a[aAt + ROWS * p + 2];
            c20 = Math.fma(left, b0, c20);
            c21 = Math.fma(left, b1, c21);
            c22 = Math.fma(left, b2, c22);
            left = a[aAt + ROWS * p + 3];
            c30 = Math.fma(left, b0, c30);
            c31 = Math.fma(left, b1, c31);
            c32 = Math.fma(left, b2, c32);
        }
        addRow(alpha, c00, c01, c02, c, cAt);
        addRow(alpha, c10, c11, c12, c, cAt + cStride);
        addRow(alpha, c20, c21, c22, c, cAt + 2 * cStride);
        addRow(alpha, c30, c31, c32, c, cAt + 3 * cStride);
    }

    @Override
    public void addScaled(int length, double alpha, double[] x, int xOffset, double[] y, int yOffset) {
        for (int i = 0; i < length; i++) {
            y[yOffset + i] = Math.fma(alpha, x[xOffset + i], y[yOffset + i]);
        }
    }

    private static void addRow(double alpha, double first, double second, double third, double[] c, int at) {
        c[at] = Math.fma(alpha, first, c[at]);
        c[at + 1] = Math.fma(alpha, second, c[at + 1]);
        c[at + 2] = Math.fma(alpha, third, c[at + 2]);
    }

    @Override
    public void combineRows(
            double alpha, double[] weights, int[] rows, int from, int to, double[] x, double[] y, int yOffset) {
        for (int first = 0; first < Dense.LANES; first += 4) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int k = from; k < to; k++) {
                int at = rows[k] * Dense.LANES + first;
                s0 = Math.fma(weights[k], x[at], s0);
                s1 = Math.fma(weights[k], x[at + 1], s1);
                s2 = Math.fma(weights[k], x[at + 2], s2);
                s3 = Math.fma(weights[k], x[at + 3], s3);
            }
            y[yOffset + first] = alpha * s0;
            y[yOffset + first + 1] = alpha * s1;
            y[yOffset + first + 2] = alpha * s2;
            y[yOffset + first + 3] = alpha * s3;
        }
    }
}
