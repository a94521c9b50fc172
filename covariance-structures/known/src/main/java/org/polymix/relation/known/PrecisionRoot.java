package org.polymix.relation.known;

import java.util.Arrays;
import org.polymix.api.math.Cholesky;
import org.polymix.api.model.SparseMatrix;

/**
 * The root of the precision of a correlation matrix that may be singular, or the two levels that make it indefinite.
 */
final class PrecisionRoot {
    /** The share of its variance that a level keeps as its own if the earlier ones determine it. */
    static final double LEFTOVER = 1e-7;

    /** How far the factor's product may be from the matrix. */
    private static final double TOLERANCE = 1e-6;

    /** A weight this small in a regression on the earlier levels is rounding noise. */
    private static final double NOISE = 1e-13;

    private final double rise;
    private final int size;
    private final Cholesky factor;
    private final int rank;
    private int faultyLevel = -1;
    private int faultyPartner = -1;

    /** Factors the matrix with a rise added to its diagonal. */
    PrecisionRoot(double[][] matrix, double rise) {
        this.rise = rise;
        size = matrix.length;
        factor = new Cholesky(size);
        factor.factorPivoted(matrix, rise, LEFTOVER);
        rank = factor.rank();
        checkVariances(matrix);
        checkRemainder(matrix);
    }

    /** Finds the first pivot that explains more than some level's variance. */
    private void checkVariances(double[][] matrix) {
        double[] left = new double[size];
        Arrays.setAll(left, i -> matrix[factor.pivot(i)][factor.pivot(i)] + rise);
        double worst = -TOLERANCE;
        for (int k = 0; k < rank && isFaithful(); k++) {
            for (int i = k + 1; i < size; i++) {
                left[i] -= factor.get(i, k) * factor.get(i, k);
                if (left[i] < worst) {
                    worst = left[i];
                    faultyLevel = factor.pivot(i);
                    faultyPartner = factor.pivot(k);
                }
            }
        }
    }

    /** Levels with no variance left can have no covariance left. */
    private void checkRemainder(double[][] matrix) {
        double[] column = new double[size];
        for (int j = rank; j < size && isFaithful(); j++) {
            factor.remainder(matrix, j, column);
            for (int i = j + 1; i < size; i++) {
                if (Math.abs(column[i]) > TOLERANCE) {
                    faultyLevel = factor.pivot(i);
                    faultyPartner = factor.pivot(j);
                }
            }
        }
    }

    /** Returns the inverse of the factor, for the levels in their own order and with these standard deviations. */
    SparseMatrix root(double[] scales) {
        double[][] inverse = new double[size][];
        int[] position = new int[size];
        for (int i = 0; i < size; i++) {
            position[factor.pivot(i)] = i;
            // A row holds the weights of the earlier pivots, and last the level's own.
            int earlier = Math.min(i, rank);
            double[] row = new double[earlier + 1];
            row[earlier] = 1;
            for (int k = 0; k < earlier; k++) {
                subtract(row, factor.get(i, k), inverse[k], k + 1);
            }
            double deviation = i < rank ? factor.get(i, i) : Math.sqrt(LEFTOVER);
            for (int k = 0; k <= earlier; k++) {
                row[k] = Math.abs(row[k]) < NOISE ? 0 : row[k] / deviation;
            }
            inverse[i] = row;
        }
        SparseMatrix.Builder root = SparseMatrix.builder(size);
        for (int i = 0; i < size; i++) {
            double[] row = inverse[position[i]];
            int own = row.length - 1;
            for (int j = 0; j < size; j++) {
                if (j == i || position[j] < own) {
                    root.add(j, row[j == i ? own : position[j]] / scales[j]);
                }
            }
            root.endRow();
        }
        return root.build();
    }

    /** Tells whether the factor reproduces the matrix, as it does unless that is indefinite. */
    boolean isFaithful() {
        return faultyLevel < 0;
    }

    int faultyLevel() {
        return faultyLevel;
    }

    int faultyPartner() {
        return faultyPartner;
    }

    int rank() {
        return rank;
    }

    double rise() {
        return rise;
    }

    private static void subtract(double[] target, double multiple, double[] source, int to) {
        if (multiple != 0) {
            for (int i = 0; i < to; i++) {
                target[i] -= multiple * source[i];
            }
        }
    }
}
