package org.polymix.dense.vector;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.polymix.dense.Dense;

/**
 * A tile in twelve vector registers. This is the only class that names the Vector API. Its loops are written out in
 * full, because a vector that crosses a call which the compiler does not inline is allocated on the heap.
 */
final class VectorTile implements Tile {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int COLUMNS = 3 * LANES;

    /** Returns a tile, without making the caller's verification load this class. */
    static Tile create() {
        return new VectorTile();
    }

    @Override
    public int columns() {
        return COLUMNS;
    }

    @Override
    public void multiply(
            int depth, double alpha, double[] a, int aAt, double[] b, int bAt, double[] c, int cAt, int cStride) {
        DoubleVector c00 = DoubleVector.zero(SPECIES);
        DoubleVector c01 = c00;
        DoubleVector c02 = c00;
        DoubleVector c10 = c00;
        DoubleVector c11 = c00;
        DoubleVector c12 = c00;
        DoubleVector c20 = c00;
        DoubleVector c21 = c00;
        DoubleVector c22 = c00;
        DoubleVector c30 = c00;
        DoubleVector c31 = c00;
        DoubleVector c32 = c00;
        for (int p = 0; p < depth; p++) {
            DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, bAt + COLUMNS * p);
            DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, bAt + COLUMNS * p + LANES);
            DoubleVector b2 = DoubleVector.fromArray(SPECIES, b, bAt + COLUMNS * p + 2 * LANES);
            DoubleVector left = DoubleVector.broadcast(SPECIES, a[aAt + ROWS * p]);
            c00 = left.fma(b0, c00);
            c01 = left.fma(b1, c01);
            c02 = left.fma(b2, c02);
            left = DoubleVector.broadcast(SPECIES, a[aAt + ROWS * p + 1]);
            c10 = left.fma(b0, c10);
            c11 = left.fma(b1, c11);
            c12 = left.fma(b2, c12);
            left = DoubleVector.broadcast(SPECIES, a[aAt + ROWS * p + 2]);
            c20 = left.fma(b0, c20);
            c21 = left.fma(b1, c21);
            c22 = left.fma(b2, c22);
            left = DoubleVector.broadcast(SPECIES, a[aAt + ROWS * p + 3]);
            c30 = left.fma(b0, c30);
            c31 = left.fma(b1, c31);
            c32 = left.fma(b2, c32);
        }
        DoubleVector scale = DoubleVector.broadcast(SPECIES, alpha);
        int at = cAt;
        c00.fma(scale, DoubleVector.fromArray(SPECIES, c, at)).intoArray(c, at);
        c01.fma(scale, DoubleVector.fromArray(SPECIES, c, at + LANES)).intoArray(c, at + LANES);
        c02.fma(scale, DoubleVector.fromArray(SPECIES, c, at + 2 * LANES)).intoArray(c, at + 2 * LANES);
        at += cStride;
        c10.fma(scale, DoubleVector.fromArray(SPECIES, c, at)).intoArray(c, at);
        c11.fma(scale, DoubleVector.fromArray(SPECIES, c, at + LANES)).intoArray(c, at + LANES);
        c12.fma(scale, DoubleVector.fromArray(SPECIES, c, at + 2 * LANES)).intoArray(c, at + 2 * LANES);
        at += cStride;
        c20.fma(scale, DoubleVector.fromArray(SPECIES, c, at)).intoArray(c, at);
        c21.fma(scale, DoubleVector.fromArray(SPECIES, c, at + LANES)).intoArray(c, at + LANES);
        c22.fma(scale, DoubleVector.fromArray(SPECIES, c, at + 2 * LANES)).intoArray(c, at + 2 * LANES);
        at += cStride;
        c30.fma(scale, DoubleVector.fromArray(SPECIES, c, at)).intoArray(c, at);
        c31.fma(scale, DoubleVector.fromArray(SPECIES, c, at + LANES)).intoArray(c, at + LANES);
        c32.fma(scale, DoubleVector.fromArray(SPECIES, c, at + 2 * LANES)).intoArray(c, at + 2 * LANES);
    }

    @Override
    public void addScaled(int length, double alpha, double[] x, int xOffset, double[] y, int yOffset) {
        DoubleVector scale = DoubleVector.broadcast(SPECIES, alpha);
        int whole = length & -LANES;
        for (int i = 0; i < whole; i += LANES) {
            DoubleVector sum = DoubleVector.fromArray(SPECIES, y, yOffset + i);
            DoubleVector.fromArray(SPECIES, x, xOffset + i).fma(scale, sum).intoArray(y, yOffset + i);
        }
        for (int i = whole; i < length; i++) {
            y[yOffset + i] = Math.fma(alpha, x[xOffset + i], y[yOffset + i]);
        }
    }

    @Override
    public void combineRows(
            double alpha, double[] weights, int[] rows, int from, int to, double[] x, double[] y, int yOffset) {
        for (int first = 0; first < Dense.LANES; first += 2 * LANES) {
            DoubleVector low = DoubleVector.zero(SPECIES);
            DoubleVector high = low;
            for (int k = from; k < to; k++) {
                int at = rows[k] * Dense.LANES + first;
                DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[k]);
                low = weight.fma(DoubleVector.fromArray(SPECIES, x, at), low);
                high = weight.fma(DoubleVector.fromArray(SPECIES, x, at + LANES), high);
            }
            low.mul(alpha).intoArray(y, yOffset + first);
            high.mul(alpha).intoArray(y, yOffset + first + LANES);
        }
    }
}
