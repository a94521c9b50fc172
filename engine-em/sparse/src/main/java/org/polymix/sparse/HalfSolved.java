package org.polymix.sparse;

import java.util.Arrays;

/**
 * The X and Y of {@link BlockSolver#forward(double[], int)} for a sparse B. Rows that no other row updates may stay
 * sparse: in both X and Y they are a multiple of their row of B. The others are dense, and packed in their order.
 */
public final class HalfSolved {
    /** Each row's place among the dense rows, or -1. */
    public final int[] place;

    /** The multiple for each sparse row. */
    public final double[] multiple;

    /** The dense rows of X. */
    public final double[] x;

    /** The dense rows of Y, which may be the same array. */
    public final double[] y;

    HalfSolved(int[] place, double[] multiple, double[] x, double[] y) {
        this.place = place;
        this.multiple = multiple;
        this.x = x;
        this.y = y;
    }

    /** Solves with every row dense. */
    static HalfSolved dense(BlockSolver solver, SparseColumns b) {
        int[] place = new int[b.rows()];
        Arrays.setAll(place, row -> row);
        double[] x = new double[Math.multiplyExact(place.length, b.width)];
        for (int row = 0; row < place.length; row++) {
            b.addRow(row, 1, x, row * b.width);
        }
        return new HalfSolved(place, new double[0], x, solver.forward(x, b.width));
    }
}
