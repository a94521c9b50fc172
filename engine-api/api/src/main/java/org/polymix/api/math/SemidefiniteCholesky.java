package org.polymix.api.math;

import java.util.Arrays;

/**
 * The lower triangular factor of a covariance that may be singular or badly scaled.
 *
 * <p>Plain elimination divides by rounding noise when a leading block is singular. So the correlations are factored
 * with pivoting, which is stable, and rotations then restore the triangle in the components' own order.
 */
public final class SemidefiniteCholesky {
    /** A share of a variance that is left unexplained counts as rounding noise below this. */
    private static final double NOISE = 1e-14;

    private SemidefiniteCholesky() {}

    /**
     * Returns the factor, whose diagonal is not negative.
     *
     * @param negligible a component has a column of zeros if the earlier ones leave less than this share of its
     *     variance unexplained. That makes the factor of a singular matrix unique; with 0 it is only accurate.
     */
    public static double[][] factor(double[][] covariance, double negligible) {
        int size = covariance.length;
        double[] scale = new double[size];
        Arrays.setAll(scale, i -> Math.sqrt(Math.max(0, covariance[i][i])));
        double[][] correlation = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                correlation[i][j] = scale[i] > 0 && scale[j] > 0 ? covariance[i][j] / scale[i] / scale[j] : 0;
            }
        }
        double[][] factor = pivoted(correlation);
        boolean[] vacant = new boolean[size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                if (j > i || vacant[j]) {
                    rotate(factor, i, j);
                }
            }
            vacant[i] = factor[i][i] * factor[i][i] < negligible;
            // The last column may have had no rotation of its own to make its sign positive.
            factor[i][i] = vacant[i] ? 0 : Math.abs(factor[i][i]);
            for (int j = 0; j <= i; j++) {
                factor[i][j] *= scale[i];
            }
        }
        return factor;
    }

    /** Returns the pivoted factor, with its rows in the matrix's order. */
    private static double[][] pivoted(double[][] correlation) {
        int size = correlation.length;
        Cholesky cholesky = new Cholesky(size);
        cholesky.factorPivoted(correlation, 0, NOISE);
        double[][] factor = new double[size][size];
        for (int i = 0; i < size; i++) {
            int own = cholesky.pivot(i);
            double left = correlation[own][own];
            for (int k = 0; k < cholesky.rank(); k++) {
                // The bound only bites if the matrix is indefinite. It keeps the variances as they were given.
                double bound = Math.sqrt(Math.max(0, left) + NOISE);
                factor[own][k] = Math.max(-bound, Math.min(bound, cholesky.get(i, k)));
                left -= factor[own][k] * factor[own][k];
            }
        }
        return factor;
    }

    /** Rotates the row's own column with another, so that its entry there vanishes. Earlier rows are zero in both. */
    private static void rotate(double[][] factor, int row, int other) {
        double length = Math.hypot(factor[row][row], factor[row][other]);
        if (length == 0) {
            return;
        }
        double cos = factor[row][row] / length;
        double sin = factor[row][other] / length;
        for (int i = row + 1; i < factor.length; i++) {
            double first = factor[i][row];
            factor[i][row] = cos * first + sin * factor[i][other];
            factor[i][other] = cos * factor[i][other] - sin * first;
        }
        factor[row][row] = length;
        factor[row][other] = 0;
    }
}
