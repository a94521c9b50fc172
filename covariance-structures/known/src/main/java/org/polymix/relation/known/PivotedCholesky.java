package org.polymix.relation.known;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.polymix.api.model.SparseMatrix;

/** The factor of a correlation matrix that may be singular. Each step takes the level with most variance left. */
final class PivotedCholesky {
    /** The share of its variance that a level keeps as its own if the earlier ones determine it. */
    static final double LEFTOVER = 1e-7;

    /** How far the factor's product may be from the matrix. */
    private static final double TOLERANCE = 1e-6;

    /** A weight this small in a regression on the earlier levels is rounding noise. */
    private static final double NOISE = 1e-13;

    private final double[][] matrix;
    private final double rise;
    private final int size;
    private final int[] order;
    private final double[][] columns;
    private int rank;
    private int faultyLevel = -1;
    private int faultyPartner = -1;

    /** Factors the matrix with a rise added to its diagonal. It stops early if that is indefinite. */
    PivotedCholesky(double[][] matrix, double rise) {
        this.matrix = matrix;
        this.rise = rise;
        size = matrix.length;
        order = IntStream.range(0, size).toArray();
        columns = new double[size][];
        double[] left = new double[size];
        Arrays.setAll(left, i -> matrix[i][i] + rise);
        while (rank < size && isFaithful()) {
            int pivot = rank;
            for (int i = rank + 1; i < size; i++) {
                pivot = left[i] > left[pivot] ? i : pivot;
            }
            if (left[pivot] < LEFTOVER) {
                checkRemainder();
                break;
            }
            eliminate(pivot, left);
        }
    }

    private void eliminate(int pivot, double[] left) {
        int level = order[pivot];
        order[pivot] = order[rank];
        order[rank] = level;
        swap(left, rank, pivot);
        for (int k = 0; k < rank; k++) {
            swap(columns[k], rank, pivot);
        }
        double[] column = unexplained(rank);
        column[rank] = Math.sqrt(left[rank]);
        double worst = -TOLERANCE;
        for (int i = rank + 1; i < size; i++) {
            column[i] /= column[rank];
            left[i] -= column[i] * column[i];
            if (left[i] < worst) {
                worst = left[i];
                faultyLevel = order[i];
                faultyPartner = level;
            }
        }
        columns[rank++] = column;
    }

    /** Levels with no variance left can have no covariance left. */
    private void checkRemainder() {
        for (int j = rank; j < size && isFaithful(); j++) {
            double[] column = unexplained(j);
            for (int i = j + 1; i < size; i++) {
                if (Math.abs(column[i]) > TOLERANCE) {
                    faultyLevel = order[i];
                    faultyPartner = order[j];
                }
            }
        }
    }

    /** Returns what the factor so far leaves of a column, below the diagonal. */
    private double[] unexplained(int j) {
        double[] column = new double[size];
        double[] given = matrix[order[j]];
        for (int i = j + 1; i < size; i++) {
            column[i] = given[order[i]];
        }
        for (int k = 0; k < rank; k++) {
            subtract(column, columns[k][j], columns[k], j + 1, size);
        }
        return column;
    }

    /** Returns the inverse of the factor, for the levels in their own order and with these standard deviations. */
    SparseMatrix root(double[] scales) {
        double[][] inverse = new double[size][];
        int[] position = new int[size];
        for (int i = 0; i < size; i++) {
            position[order[i]] = i;
            // A row holds the weights of the earlier pivots, and last the level's own.
            int earlier = Math.min(i, rank);
            double[] row = new double[earlier + 1];
            row[earlier] = 1;
            for (int k = 0; k < earlier; k++) {
                subtract(row, columns[k][i], inverse[k], 0, k + 1);
            }
            double deviation = i < rank ? columns[i][i] : Math.sqrt(LEFTOVER);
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

    private static void subtract(double[] target, double multiple, double[] source, int from, int to) {
        if (multiple != 0) {
            for (int i = from; i < to; i++) {
                target[i] -= multiple * source[i];
            }
        }
    }

    private static void swap(double[] values, int i, int j) {
        double kept = values[i];
        values[i] = values[j];
        values[j] = kept;
    }
}
