package org.polymix.sparse;

import java.util.Arrays;
import org.polymix.dense.Dense;

/** Triangular solves with one right-hand side, in place and in the caller's order. */
final class VectorSubstitution {
    private final Supernodes supernodes;
    private final int[] original;
    private final int[] rows;
    private final Dense dense;
    private final double[] factor;

    /** The entries of the vector on one supernode's rows. */
    private double[] local = {};

    VectorSubstitution(Supernodes supernodes, Dense dense, double[] factor) {
        this.supernodes = supernodes;
        original = supernodes.original;
        rows = supernodes.rows;
        this.dense = dense;
        this.factor = factor;
    }

    void forward(double[] x) {
        for (int s = 0; s < supernodes.count; s++) {
            if (supernodes.width(s) == 1) {
                forwardColumn(s, x);
            } else {
                forwardPanel(s, x);
            }
        }
    }

    void backward(double[] x) {
        for (int s = supernodes.count - 1; s >= 0; s--) {
            if (supernodes.width(s) == 1) {
                backwardColumn(s, x);
            } else {
                backwardPanel(s, x);
            }
        }
    }

    private void forwardColumn(int s, double[] x) {
        int at = supernodes.offset[s];
        int own = original[supernodes.first[s]];
        double value = x[own] / factor[at];
        x[own] = value;
        for (int e = supernodes.rowStart[s]; e < supernodes.rowStart[s + 1]; e++) {
            x[original[rows[e]]] -= value * factor[++at];
        }
    }

    private void backwardColumn(int s, double[] x) {
        int at = supernodes.offset[s];
        int own = original[supernodes.first[s]];
        double pivot = factor[at];
        double value = x[own];
        for (int e = supernodes.rowStart[s]; e < supernodes.rowStart[s + 1]; e++) {
            value -= x[original[rows[e]]] * factor[++at];
        }
        x[own] = value / pivot;
    }

    private void forwardPanel(int s, double[] x) {
        int width = supernodes.width(s);
        int height = load(s, x);
        for (int j = 0; j < width; j++) {
            int diagonal = supernodes.offset[s] + j * height + j;
            local[j] /= factor[diagonal];
            x[original[supernodes.first[s] + j]] = local[j];
            dense.addScaled(height - j - 1, -local[j], factor, diagonal + 1, local, j + 1);
        }
        for (int i = width, e = supernodes.rowStart[s]; i < height; i++, e++) {
            x[original[rows[e]]] = local[i];
        }
    }

    private void backwardPanel(int s, double[] x) {
        int height = load(s, x);
        int end = height;
        for (int j = supernodes.width(s) - 1; j >= 0; j--) {
            int column = supernodes.offset[s] + j * height;
            if (j % 4 == 3) {
                end = j + 1;
                subtractFour(column - 3 * height, end, height);
            }
            local[j] = (local[j] - dot(column, j + 1, end)) / factor[column + j];
            x[original[supernodes.first[s] + j]] = local[j];
        }
    }

    /** Copies the vector's entries on a supernode's rows, and returns their number. */
    private int load(int s, double[] x) {
        int width = supernodes.width(s);
        int height = supernodes.height(s);
        if (local.length < height) {
            local = Arrays.copyOf(local, 2 * height);
        }
        for (int i = 0; i < width; i++) {
            local[i] = x[original[supernodes.first[s] + i]];
        }
        for (int i = width, e = supernodes.rowStart[s]; i < height; i++, e++) {
            local[i] = x[original[rows[e]]];
        }
        return height;
    }

    /** Takes from four entries their columns' products with all later entries, which are then read only once. */
    private void subtractFour(int column, int from, int height) {
        double[] values = factor;
        double[] known = local;
        int second = column + height;
        int third = second + height;
        int fourth = third + height;
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        for (int i = from; i < height; i++) {
            double entry = known[i];
            s0 += values[column + i] * entry;
            s1 += values[second + i] * entry;
            s2 += values[third + i] * entry;
            s3 += values[fourth + i] * entry;
        }
        known[from - 4] -= s0;
        known[from - 3] -= s1;
        known[from - 2] -= s2;
        known[from - 1] -= s3;
    }

    /** Keeps two sums, so that each addition need not wait for the one before. */
    private double dot(int column, int from, int to) {
        double even = 0;
        double odd = 0;
        int i = from;
        for (; i < to - 1; i += 2) {
            even += factor[column + i] * local[i];
            odd += factor[column + i + 1] * local[i + 1];
        }
        return i < to ? even + odd + factor[column + i] * local[i] : even + odd;
    }
}
