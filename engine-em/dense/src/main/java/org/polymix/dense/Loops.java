package org.polymix.dense;

/** Plain loops for products that are too small or too thin to repay copying their factors. */
final class Loops {
    private Loops() {}

    /** Has the contract of {@link Kernel#multiply}. */
    static void multiply(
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
        if (n == 1 && aRow == 1 && cStride == 1 && m >= 8) {
            combine(m, k, alpha, b, bOffset, bRow, a, aOffset, aColumn, c, cOffset);
            return;
        }
        for (int i = 0; i < m; i++) {
            int from = aOffset + i * aRow;
            int to = cOffset + i * cStride;
            if (bColumn == 1 && n >= 8) {
                combine(n, k, alpha, a, from, aColumn, b, bOffset, bRow, c, to);
            } else {
                for (int j = 0; j < n; j++) {
                    c[to + j] += alpha * dot(k, a, from, aColumn, b, bOffset + j * bColumn, bRow);
                }
            }
        }
    }

    static void addScaled(int length, double alpha, double[] x, int xOffset, double[] y, int yOffset) {
        for (int i = 0; i < length; i++) {
            y[yOffset + i] += alpha * x[xOffset + i];
        }
    }

    /** Adds a weighted sum of the k rows of x to y. */
    private static void combine(
            int length,
            int k,
            double alpha,
            double[] weights,
            int first,
            int step,
            double[] x,
            int xOffset,
            int xStride,
            double[] y,
            int yOffset) {
        for (int p = 0; p < k; p++) {
            addScaled(length, alpha * weights[first + p * step], x, xOffset + p * xStride, y, yOffset);
        }
    }

    private static double dot(int length, double[] x, int xOffset, int xStep, double[] y, int yOffset, int yStep) {
        double even = 0;
        double odd = 0;
        int i = xOffset;
        int j = yOffset;
        for (int pairs = length / 2; pairs > 0; pairs--) {
            even += x[i] * y[j];
            odd += x[i + xStep] * y[j + yStep];
            i += 2 * xStep;
            j += 2 * yStep;
        }
        return length % 2 == 0 ? even + odd : even + odd + x[i] * y[j];
    }

    static double combineEntries(double[] weights, int[] rows, int from, int to, double[] x) {
        double sum = 0;
        for (int k = from; k < to; k++) {
            sum += weights[k] * x[rows[k]];
        }
        return sum;
    }

    /** Does the work of {@link Dense#combineRows} for four adjacent columns. */
    static void combineFour(
            double alpha,
            double[] weights,
            int[] rows,
            int from,
            int to,
            double[] x,
            int width,
            int first,
            double[] y,
            int yOffset) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        for (int k = from; k < to; k++) {
            int at = rows[k] * width + first;
            s0 += weights[k] * x[at];
            s1 += weights[k] * x[at + 1];
            s2 += weights[k] * x[at + 2];
            s3 += weights[k] * x[at + 3];
        }
        y[yOffset + first] = alpha * s0;
        y[yOffset + first + 1] = alpha * s1;
        y[yOffset + first + 2] = alpha * s2;
        y[yOffset + first + 3] = alpha * s3;
    }
}
