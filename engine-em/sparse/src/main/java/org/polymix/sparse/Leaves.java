package org.polymix.sparse;

import java.util.Arrays;
import org.polymix.dense.Dense;

/**
 * The single columns of the factor that no other column updates. They are most of a model with many small groups. They
 * depend on nothing, so they are listed in the caller's order, in which a solve reads memory in sequence.
 */
final class Leaves {
    /** The other supernodes, ascending. */
    final int[] others;

    /** The caller's number for each leaf, and where its column begins in the factor. */
    private final int[] row;

    private final int[] offset;

    /** The rows that each leaf updates, by the caller's numbers. */
    private final int[] start;

    private final int[] target;

    private final Dense dense;
    private final double[] factor;

    /** Each leaf's reciprocal pivot, and the entries below it, as of the last {@link #load}. */
    private final double[] reciprocal;

    private final double[] below;

    Leaves(Supernodes supernodes, Dense dense, double[] factor) {
        this.dense = dense;
        this.factor = factor;
        int[] original = supernodes.original;
        boolean[] updated = new boolean[original.length];
        for (int e = 0; e < supernodes.rowStart[supernodes.count]; e++) {
            updated[supernodes.rows[e]] = true;
        }
        int[] leafAt = new int[original.length];
        int[] rest = new int[supernodes.count];
        int count = 0;
        int entries = 0;
        for (int s = 0; s < supernodes.count; s++) {
            if (supernodes.width(s) == 1 && !updated[supernodes.first[s]]) {
                leafAt[original[supernodes.first[s]]] = s + 1;
                entries += supernodes.below(s);
                count++;
            } else {
                rest[s - count] = s;
            }
        }
        others = Arrays.copyOf(rest, supernodes.count - count);
        row = new int[count];
        offset = new int[count];
        start = new int[count + 1];
        target = new int[entries];
        reciprocal = new double[count];
        below = new double[entries];
        for (int at = 0, leaf = 0; at < leafAt.length; at++) {
            if (leafAt[at] > 0) {
                row[leaf] = at;
                list(leaf++, supernodes, leafAt[at] - 1);
            }
        }
    }

    private void list(int leaf, Supernodes supernodes, int s) {
        offset[leaf] = supernodes.offset[s];
        int next = start[leaf];
        for (int e = supernodes.rowStart[s]; e < supernodes.rowStart[s + 1]; e++) {
            target[next++] = supernodes.original[supernodes.rows[e]];
        }
        start[leaf + 1] = next;
    }

    /** Copies the leaves' values from a new factor. */
    void load() {
        for (int leaf = 0; leaf < row.length; leaf++) {
            reciprocal[leaf] = 1 / factor[offset[leaf]];
        }
        for (int leaf = 0; leaf < row.length; leaf++) {
            for (int e = start[leaf], at = offset[leaf]; e < start[leaf + 1]; e++) {
                below[e] = factor[++at];
            }
        }
    }

    /** Does the leaves' part of a forward solve, for some adjacent columns. */
    void forward(double[] x, int stride, int from, int columns) {
        for (int leaf = 0; leaf < row.length; leaf++) {
            int own = row[leaf] * stride + from;
            Triangles.scale(columns, reciprocal[leaf], x, own);
            for (int e = start[leaf]; e < start[leaf + 1]; e++) {
                dense.addScaled(columns, -below[e], x, own, x, target[e] * stride + from);
            }
        }
    }

    /** Does their part of a backward solve. */
    void backward(double[] x, int stride, int from, int columns) {
        for (int leaf = 0; leaf < row.length; leaf++) {
            int own = row[leaf] * stride + from;
            for (int e = start[leaf]; e < start[leaf + 1]; e++) {
                dense.addScaled(columns, -below[e], x, target[e] * stride + from, x, own);
            }
            Triangles.scale(columns, reciprocal[leaf], x, own);
        }
    }

    /** Does their part of a forward solve. A leaf's row stays sparse if at most half of it is filled. */
    HalfSolved forward(SparseColumns b) {
        int[] place = new int[b.rows()];
        double[] multiple = new double[place.length];
        Arrays.fill(multiple, 1);
        for (int leaf = 0; leaf < row.length; leaf++) {
            int at = row[leaf];
            multiple[at] = reciprocal[leaf];
            place[at] = 2 * (b.start[at + 1] - b.start[at]) <= b.width ? -1 : 0;
        }
        int count = 0;
        for (int at = 0; at < place.length; at++) {
            place[at] = place[at] < 0 ? -1 : count++;
        }
        double[] x = new double[Math.multiplyExact(count, b.width)];
        for (int at = 0; at < place.length; at++) {
            if (place[at] >= 0) {
                b.addRow(at, multiple[at], x, place[at] * b.width);
            }
        }
        for (int leaf = 0; leaf < row.length; leaf++) {
            update(leaf, b, place, x);
        }
        return new HalfSolved(place, multiple, x, x);
    }

    private void update(int leaf, SparseColumns b, int[] place, double[] x) {
        int own = place[row[leaf]];
        for (int e = start[leaf]; e < start[leaf + 1]; e++) {
            int at = place[target[e]] * b.width;
            if (own < 0) {
                b.addRow(row[leaf], -below[e] * reciprocal[leaf], x, at);
            } else {
                dense.addScaled(b.width, -below[e], x, own * b.width, x, at);
            }
        }
    }
}
