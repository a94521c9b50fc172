package org.polymix.engine.algebra;

import java.util.Arrays;
import org.polymix.api.internal.Cancellation;
import org.polymix.dense.Dense;

/** A sparse matrix by rows, with the columns of a row ascending. Its arrays are open for the hot loops to read. */
public final class Csr {
    private static final int GRAIN = 16_384;

    public final int rows;
    public final int columns;
    public final int[] start;
    public final int[] column;
    public final double[] value;

    private Csr(Builder builder) {
        rows = builder.rows;
        columns = builder.columns;
        start = builder.start;
        column = builder.column;
        value = builder.value;
    }

    public int entries() {
        return start[rows];
    }

    /** Returns this matrix times x, which may be longer than a row. */
    public double[] times(ThreadedKernels kernels, double[] x) {
        double[] product = new double[rows];
        kernels.split(rows, GRAIN, (from, to, piece) -> {
            for (int i = from; i < to; i++) {
                product[i] = dot(i, x);
            }
        });
        return product;
    }

    /** Returns one row times x. */
    public double dot(int row, double[] x) {
        double sum = 0;
        for (int k = start[row]; k < start[row + 1]; k++) {
            sum += value[k] * x[column[k]];
        }
        return sum;
    }

    /** Returns the transpose times v. A short v counts as ending in zeros. */
    public double[] transposeTimes(double[] v) {
        double[] product = new double[columns];
        for (int i = 0; i < v.length; i++) {
            addRow(i, v[i], product, 0);
        }
        return product;
    }

    /** Returns the same, across the threads. */
    public double[] transposeTimes(ThreadedKernels kernels, double[] v) {
        return kernels.sum(v.length, start[v.length], columns, (from, to, sum) -> {
            for (int i = from; i < to; i++) {
                addRow(i, v[i], sum, 0);
            }
        });
    }

    /** Returns the transpose times a diagonal matrix times this one. */
    public double[][] gram(double[] weights) {
        double[][] sums = new double[columns][columns];
        for (int i = 0; i < rows; i++) {
            Cancellation.check();
            for (int k = start[i]; k < start[i + 1]; k++) {
                addRow(i, weights[i] * value[k], sums[column[k]], 0);
            }
        }
        return sums;
    }

    /** Adds a multiple of one row to the dense vector that begins at an index of the target. */
    public void addRow(int row, double factor, double[] target, int first) {
        for (int k = start[row], end = start[row + 1]; k < end; k++) {
            target[first + column[k]] += factor * value[k];
        }
    }

    /** Adds a multiple of one row times a dense matrix, stored by rows, to the target. */
    public void addRowTimes(int row, double factor, double[] matrix, int width, double[] target, int first) {
        for (int k = start[row]; k < start[row + 1]; k++) {
            Vectors.addTo(target, first, factor * value[k], matrix, column[k] * width, width);
        }
    }

    /** Adds one row, as a column, times a stretch of an array to a dense matrix of that width. */
    public void addOuter(Dense dense, int row, double[] right, int from, int width, double[] target) {
        for (int k = start[row]; k < start[row + 1]; k++) {
            dense.addScaled(width, value[k], right, from, target, column[k] * width);
        }
    }

    /** Fills a matrix row by row, in order of column. */
    public static final class Builder {
        private final int columns;
        private final int[] start;
        private int[] column;
        private double[] value;
        private int rows;
        private int size;

        public Builder(int rows, int columns, int expectedEntries) {
            this.columns = columns;
            start = new int[rows + 1];
            column = new int[expectedEntries];
            value = new double[expectedEntries];
        }

        public void add(int index, double entry) {
            if (entry == 0) {
                return;
            }
            if (size == column.length) {
                column = Arrays.copyOf(column, size + size / 3 + 16);
                value = Arrays.copyOf(value, column.length);
            }
            column[size] = index;
            value[size++] = entry;
        }

        public void endRow() {
            start[++rows] = size;
        }

        public Csr build() {
            return new Csr(this);
        }
    }
}
