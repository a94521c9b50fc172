package org.polymix.api.math;

import java.util.Arrays;

/**
 * The factor L of a dense symmetric matrix, LL′ = A, with or without pivoting. It is a workspace that factors one
 * matrix after another, for one thread. The rows of L are in the order of the pivots.
 */
public final class Cholesky {
    private final double[][] columns;
    private final int[] order;
    private int size;
    private int rank;

    /** Makes room for matrices of up to so many rows. */
    public Cholesky(int capacity) {
        columns = new double[capacity][0];
        order = new int[capacity];
    }

    /**
     * Factors the first rows of a matrix in their own order. It may be given as its lower triangle, and the factor
     * holds NaN unless it is positive definite.
     */
    public void factor(double[][] matrix, int rows) {
        begin(rows);
        while (rank < size) {
            double[] column = room();
            remainder(matrix, rank, column);
            append(column, column[rank]);
        }
    }

    /**
     * Factors a matrix that may be singular. Each step takes the row that has most variance left, until none has the
     * least that is given.
     *
     * @param rise is added to the diagonal
     */
    public void factorPivoted(double[][] matrix, double rise, double least) {
        begin(matrix.length);
        double[] left = new double[size];
        Arrays.setAll(left, i -> matrix[i][i] + rise);
        while (rank < size) {
            int pivot = rank;
            for (int i = rank + 1; i < size; i++) {
                pivot = left[order[i]] > left[order[pivot]] ? i : pivot;
            }
            if (!(left[order[pivot]] >= least)) {
                return;
            }
            moveToFront(pivot);
            double[] column = room();
            remainder(matrix, rank, column);
            append(column, left[order[rank]]);
            for (int i = rank; i < size; i++) {
                left[order[i]] -= column[i] * column[i];
            }
        }
    }

    /** Returns the number of columns of L. */
    public int rank() {
        return rank;
    }

    /** Returns the row of the matrix that a row of L stands for. */
    public int pivot(int row) {
        return order[row];
    }

    /** Returns an entry of L. */
    public double get(int row, int column) {
        return row < column ? 0 : columns[column][row];
    }

    /** Writes what LL′ leaves of a column of the matrix, from the diagonal down, all in the order of the pivots. */
    public void remainder(double[][] matrix, int column, double[] out) {
        int own = order[column];
        for (int i = column; i < size; i++) {
            out[i] = order[i] < matrix[own].length ? matrix[own][order[i]] : matrix[order[i]][own];
        }
        for (int k = 0; k < rank; k++) {
            subtract(out, columns[k][column], columns[k], column, size);
        }
    }

    /** Replaces the first entries of x by those of L⁻¹x. */
    public void forward(double[] x, int rows) {
        for (int j = 0; j < rows; j++) {
            x[j] /= columns[j][j];
            subtract(x, x[j], columns[j], j + 1, rows);
        }
    }

    /** Does the same with the transpose of the leading block of L. */
    public void backward(double[] x, int rows) {
        for (int j = rows - 1; j >= 0; j--) {
            double[] column = columns[j];
            double rest = x[j];
            for (int i = j + 1; i < rows; i++) {
                rest -= column[i] * x[i];
            }
            x[j] = rest / column[j];
        }
    }

    private void begin(int rows) {
        size = rows;
        rank = 0;
        Arrays.setAll(order, i -> i);
    }

    /** A column is allocated when it is first needed, so a matrix of low rank takes little memory. */
    private double[] room() {
        if (columns[rank].length == 0) {
            columns[rank] = new double[order.length];
        }
        return columns[rank];
    }

    private void append(double[] column, double variance) {
        double root = Math.sqrt(variance);
        column[rank] = root;
        for (int i = rank + 1; i < size; i++) {
            column[i] /= root;
        }
        rank++;
    }

    private void moveToFront(int pivot) {
        int row = order[pivot];
        order[pivot] = order[rank];
        order[rank] = row;
        for (int k = 0; k < rank; k++) {
            double entry = columns[k][pivot];
            columns[k][pivot] = columns[k][rank];
            columns[k][rank] = entry;
        }
    }

    private static void subtract(double[] target, double multiple, double[] source, int from, int to) {
        if (multiple != 0) {
            for (int i = from; i < to; i++) {
                target[i] -= multiple * source[i];
            }
        }
    }
}
