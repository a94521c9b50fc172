package org.polymix.sparse;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.polymix.dense.Dense;
import org.polymix.dense.Workers;

/**
 * Triangular solves with many right-hand sides. The rows stay in the caller's order and are reached through the
 * permutation, so no copy of the whole matrix is needed. Threads take bands of columns.
 */
final class Substitution {
    static final int MOST_COLUMNS = 192;

    /** Narrower bands would make threads write to the same cache lines. */
    private static final int FEWEST_COLUMNS = 48;

    /** Supernodes at least this wide go through matrix products. */
    private static final int WIDE = 6;

    private final Supernodes supernodes;
    private final int[] original;
    private final int[] rows;

    private final Dense dense;
    private final Workers workers;
    private final Scratch[] scratches;
    private final Triangles triangles;
    private final double[] factor;
    private @Nullable Leaves leaves;
    private boolean loaded;

    Substitution(Supernodes supernodes, Dense dense, Workers workers, Scratch[] scratches, double[] factor) {
        this.supernodes = supernodes;
        original = supernodes.original;
        rows = supernodes.rows;
        this.dense = dense;
        this.workers = workers;
        this.scratches = scratches;
        this.factor = factor;
        triangles = new Triangles(dense, workers, factor);
    }

    /** Notes that the factor has changed. */
    void forget() {
        loaded = false;
    }

    private Leaves leaves() {
        if (leaves == null) {
            leaves = new Leaves(supernodes, dense, factor);
        }
        if (!loaded) {
            leaves.load();
            loaded = true;
        }
        return leaves;
    }

    void run(double[] x, int columns, boolean forward, boolean backward) {
        Leaves first = leaves();
        inBands(x, columns, original, band -> {
            if (forward) {
                first.forward(x, columns, band.from, band.columns);
                band.forward(first.others);
            }
            if (backward) {
                band.backward(first.others);
                first.backward(x, columns, band.from, band.columns);
            }
        });
    }

    HalfSolved forward(SparseColumns b) {
        Leaves first = leaves();
        HalfSolved half = first.forward(b);
        int[] place = new int[original.length];
        Arrays.setAll(place, row -> half.place[original[row]]);
        inBands(half.x, b.width, place, band -> band.forward(first.others));
        return half;
    }

    private void inBands(double[] x, int columns, int[] place, Consumer<Band> work) {
        int bands = columns < 2 * FEWEST_COLUMNS ? 1 : 2 * ((columns - 1) / (2 * MOST_COLUMNS) + 1);
        int band = ((columns - 1) / (8 * bands) + 1) * 8;
        workers.run((columns - 1) / band + 1, (task, worker) -> {
            int from = task * band;
            work.accept(new Band(x, place, columns, from, Math.min(band, columns - from), scratches[worker]));
        });
    }

    /** Some adjacent columns of the right-hand side. */
    private final class Band {
        private final double[] x;

        /** The row of x for each row of the factor. */
        private final int[] place;

        private final int stride;
        private final int from;
        private final int columns;
        private final Scratch scratch;

        Band(double[] x, int[] place, int stride, int from, int columns, Scratch scratch) {
            this.place = place;
            this.x = x;
            this.stride = stride;
            this.from = from;
            this.columns = columns;
            this.scratch = scratch;
        }

        void forward(int[] order) {
            for (int s : order) {
                forward(s);
            }
        }

        void backward(int[] order) {
            for (int k = order.length - 1; k >= 0; k--) {
                backward(order[k]);
            }
        }

        private void forward(int s) {
            int width = supernodes.width(s);
            if (width >= WIDE) {
                forwardPanel(s);
                return;
            }
            for (int column = 0; column < width; column++) {
                forwardColumn(s, column, width);
            }
        }

        private void backward(int s) {
            int width = supernodes.width(s);
            if (width >= WIDE) {
                backwardPanel(s);
                return;
            }
            for (int column = width - 1; column >= 0; column--) {
                backwardColumn(s, column, width);
            }
        }

        private int start(int row) {
            return place[row] * stride + from;
        }

        private void forwardColumn(int s, int column, int width) {
            int at = supernodes.offset[s] + column * supernodes.height(s) + column;
            int own = start(supernodes.first[s] + column);
            Triangles.scale(columns, 1 / factor[at], x, own);
            for (int i = column + 1; i < width; i++) {
                dense.addScaled(columns, -factor[++at], x, own, x, start(supernodes.first[s] + i));
            }
            for (int e = supernodes.rowStart[s]; e < supernodes.rowStart[s + 1]; e++) {
                dense.addScaled(columns, -factor[++at], x, own, x, start(rows[e]));
            }
        }

        private void backwardColumn(int s, int column, int width) {
            int at = supernodes.offset[s] + column * supernodes.height(s) + column;
            int own = start(supernodes.first[s] + column);
            double pivot = factor[at];
            for (int i = column + 1; i < width; i++) {
                dense.addScaled(columns, -factor[++at], x, start(supernodes.first[s] + i), x, own);
            }
            for (int e = supernodes.rowStart[s]; e < supernodes.rowStart[s + 1]; e++) {
                dense.addScaled(columns, -factor[++at], x, start(rows[e]), x, own);
            }
            Triangles.scale(columns, 1 / pivot, x, own);
        }

        private void forwardPanel(int s) {
            int width = supernodes.width(s);
            int below = supernodes.below(s);
            int at = supernodes.offset[s];
            double[] own = load(s);
            triangles.solveTransposed(width, at, width + below, own, 0, columns);
            store(s, own);
            double[] rest = scratch.block(below * columns);
            Arrays.fill(rest, 0, below * columns, 0);
            dense.multiply(
                    workers,
                    true,
                    false,
                    below,
                    columns,
                    width,
                    1,
                    factor,
                    at + width,
                    width + below,
                    own,
                    0,
                    columns,
                    rest,
                    0,
                    columns);
            for (int i = 0; i < below; i++) {
                dense.addScaled(columns, -1, rest, i * columns, x, start(rows[supernodes.rowStart[s] + i]));
            }
        }

        private void backwardPanel(int s) {
            int width = supernodes.width(s);
            int below = supernodes.below(s);
            int at = supernodes.offset[s];
            double[] own = load(s);
            double[] rest = scratch.block(below * columns);
            for (int i = 0; i < below; i++) {
                System.arraycopy(x, start(rows[supernodes.rowStart[s] + i]), rest, i * columns, columns);
            }
            dense.multiply(
                    workers,
                    false,
                    false,
                    width,
                    columns,
                    below,
                    -1,
                    factor,
                    at + width,
                    width + below,
                    rest,
                    0,
                    columns,
                    own,
                    0,
                    columns);
            triangles.solve(width, at, width + below, own, 0, columns);
            store(s, own);
        }

        private double[] load(int s) {
            double[] own = scratch.panel(supernodes.width(s) * columns);
            for (int i = 0; i < supernodes.width(s); i++) {
                System.arraycopy(x, start(supernodes.first[s] + i), own, i * columns, columns);
            }
            return own;
        }

        private void store(int s, double[] own) {
            for (int i = 0; i < supernodes.width(s); i++) {
                System.arraycopy(own, i * columns, x, start(supernodes.first[s] + i), columns);
            }
        }
    }
}
