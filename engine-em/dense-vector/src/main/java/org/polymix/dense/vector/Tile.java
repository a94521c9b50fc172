package org.polymix.dense.vector;

import org.polymix.dense.Kernel;

/**
 * The innermost loops. All implementations do the same fused operations in the same order on each entry, so that it
 * changes no bit of a result when one takes over from another.
 */
interface Tile {
    /** The rows of a tile. */
    int ROWS = 4;

    /** Returns the columns of a tile. */
    int columns();

    /** Adds to a tile of C alpha times the product of two packed strips, each of the given depth. */
    void multiply(int depth, double alpha, double[] a, int aAt, double[] b, int bAt, double[] c, int cAt, int cStride);

    /** Adds alpha x to y. */
    void addScaled(int length, double alpha, double[] x, int xOffset, double[] y, int yOffset);

    /** Has the contract of {@link Kernel#combineRows}. */
    void combineRows(double alpha, double[] weights, int[] rows, int from, int to, double[] x, double[] y, int yOffset);
}
