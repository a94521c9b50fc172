package org.polymix.sparse;

/** Right-hand sides with many zeros, stored by rows. A row's columns ascend. The arrays are shared, not copied. */
public final class SparseColumns {
    /** The number of columns. */
    public final int width;

    /** Where each row's entries start, and then their total. */
    public final int[] start;

    /** The column of each entry. */
    public final int[] column;

    /** The value of each entry. */
    public final double[] value;

    /** Wraps the arrays. */
    public SparseColumns(int width, int[] start, int[] column, double[] value) {
        this.width = width;
        this.start = start;
        this.column = column;
        this.value = value;
    }

    /** Returns the number of rows. */
    public int rows() {
        return start.length - 1;
    }

    /** Adds a multiple of one row to the dense vector that begins at an index of the target. */
    public void addRow(int row, double factor, double[] target, int first) {
        for (int k = start[row], end = start[row + 1]; k < end; k++) {
            target[first + column[k]] += factor * value[k];
        }
    }
}
