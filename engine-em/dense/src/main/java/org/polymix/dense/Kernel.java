package org.polymix.dense;

import java.util.Optional;

/**
 * A provider of single-threaded dense arithmetic, found by {@link java.util.ServiceLoader}. It must be cheap to
 * construct and safe to call from many threads.
 */
public interface Kernel {
    /** Says what the kernel runs on. This may load what is otherwise loaded on demand. */
    String description();

    /** Returns the reason why the kernel cannot run in this process, if there is one. */
    default Optional<String> obstacle() {
        return Optional.empty();
    }

    /** Hints that much work is coming. Returns at once. */
    default void warmUp() {}

    /**
     * Adds alpha A B to the row-major m by n matrix C. Entry (i, p) of A is at {@code aOffset + i * aRow + p *
     * aColumn}, and likewise for B. One of each matrix's two steps is 1.
     */
    void multiply(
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
            int cStride);

    /** Adds alpha x to y, over stretches that do not overlap. */
    default void addScaled(int length, double alpha, double[] x, int xOffset, double[] y, int yOffset) {
        Loops.addScaled(length, alpha, x, xOffset, y, yOffset);
    }

    /** Hints that {@link #combineRows} will be called often. Returns at once. */
    default void warmUpRows() {}

    /** Writes to y alpha times a weighted sum of rows of x, which has {@link Dense#LANES} columns. */
    default void combineRows(
            double alpha, double[] weights, int[] rows, int from, int to, double[] x, double[] y, int yOffset) {
        for (int first = 0; first < Dense.LANES; first += 4) {
            Loops.combineFour(alpha, weights, rows, from, to, x, Dense.LANES, first, y, yOffset);
        }
    }
}
