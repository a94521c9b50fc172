package org.polymix.api.model;

import java.util.Arrays;
import java.util.Objects;
import org.polymix.api.InvalidInputException;

/**
 * An immutable sparse matrix stored by rows. Row {@code i} holds the entries {@code start(i)} up to
 * {@code start(i + 1)}, in order of column.
 */
public final class SparseMatrix {
    private final int columns;
    private final int[] starts;
    private final int[] indices;
    private final double[] values;

    private SparseMatrix(int columns, int[] starts, int[] indices, double[] values) {
        this.columns = columns;
        this.starts = starts;
        this.indices = indices;
        this.values = values;
    }

    /** Starts a matrix that is filled one row after another. */
    public static Builder builder(int columns) {
        return new Builder(columns);
    }

    /** Copies the non-zero entries of a dense matrix, given as an array of rows. */
    public static SparseMatrix ofRows(double[]... rows) {
        Builder builder = builder(rows.length == 0 ? 0 : rows[0].length);
        for (double[] row : rows) {
            if (row.length != builder.columns) {
                throw new InvalidInputException("Rows have " + builder.columns + " and " + row.length + " entries.");
            }
            for (int j = 0; j < row.length; j++) {
                builder.add(j, row[j]);
            }
            builder.endRow();
        }
        return builder.build();
    }

    /** Returns the matrix with a one in each row, in the given column. A column of -1 leaves its row empty. */
    public static SparseMatrix indicators(int columns, int[] columnOfRow) {
        Builder builder = builder(columns);
        for (int column : columnOfRow) {
            if (column != -1) {
                builder.add(column, 1);
            }
            builder.endRow();
        }
        return builder.build();
    }

    /** Returns the number of rows. */
    public int rows() {
        return starts.length - 1;
    }

    /** Returns the number of columns. */
    public int columns() {
        return columns;
    }

    /** Returns the index of a row's first entry; {@code start(rows())} is the number of entries. */
    public int start(int row) {
        return starts[row];
    }

    /** Returns the column of an entry. */
    public int column(int entry) {
        return indices[entry];
    }

    /** Returns the value of an entry. */
    public double value(int entry) {
        return values[entry];
    }

    /** Returns the value at a row and a column. */
    public double get(int row, int column) {
        int entry = Arrays.binarySearch(indices, starts[row], starts[row + 1], Objects.checkIndex(column, columns));
        return entry < 0 ? 0 : values[entry];
    }

    /** Returns this matrix times a vector. */
    public double[] times(double[] vector) {
        if (vector.length != columns) {
            throw new IllegalArgumentException("Expected " + columns + " values, not " + vector.length);
        }
        double[] product = new double[rows()];
        for (int i = 0; i < product.length; i++) {
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                product[i] += values[k] * vector[indices[k]];
            }
        }
        return product;
    }

    /** Collects entries row by row. Within a row they may come in any order, and repeats are summed. */
    public static final class Builder {
        private final int columns;
        private int[] starts = new int[16];
        private int[] indices = new int[16];
        private double[] values = new double[16];
        private int rows;
        private int size;

        private Builder(int columns) {
            if (columns < 0) {
                throw new InvalidInputException("A matrix cannot have " + columns + " columns.");
            }
            this.columns = columns;
        }

        /** Makes room ahead, which saves copying when the matrix is large. */
        public Builder reserve(int rowCount, int entryCount) {
            starts = Arrays.copyOf(starts, Math.max(starts.length, rowCount + 1));
            indices = Arrays.copyOf(indices, Math.max(indices.length, entryCount));
            values = Arrays.copyOf(values, indices.length);
            return this;
        }

        /** Adds a finite value to a column of the current row. A zero is not stored. */
        public Builder add(int column, double value) {
            if (column < 0 || column >= columns || !Double.isFinite(value)) {
                throw new InvalidInputException("Row " + rows + " of a matrix with " + columns + " columns cannot hold "
                        + value + " in column " + column + " (both counted from 0).");
            }
            if (value == 0) {
                return this;
            }
            int at = size;
            while (at > starts[rows] && indices[at - 1] > column) {
                at--;
            }
            if (at > starts[rows] && indices[at - 1] == column) {
                values[at - 1] += value;
                return this;
            }
            if (size == indices.length) {
                reserve(0, size + size / 2);
            }
            if (at < size) {
                System.arraycopy(indices, at, indices, at + 1, size - at);
                System.arraycopy(values, at, values, at + 1, size - at);
            }
            indices[at] = column;
            values[at] = value;
            size++;
            return this;
        }

        /** Ends the current row, which may be empty. */
        public Builder endRow() {
            if (++rows == starts.length) {
                starts = Arrays.copyOf(starts, rows + rows / 2);
            }
            starts[rows] = size;
            return this;
        }

        /** Returns the matrix of the rows ended so far. */
        public SparseMatrix build() {
            if (size != starts[rows]) {
                throw new IllegalStateException("The last row was not ended");
            }
            // Ended rows never change, so arrays that are nearly full can be shared.
            boolean shared = size > 0.8 * indices.length;
            return new SparseMatrix(
                    columns,
                    Arrays.copyOf(starts, rows + 1),
                    shared ? indices : Arrays.copyOf(indices, size),
                    shared ? values : Arrays.copyOf(values, size));
        }
    }
}
