package org.polymix.engine.precision;

import java.util.Arrays;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.ThreadedKernels;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Layout;
import org.polymix.sparse.SparseColumns;

/**
 * A sparse matrix over effects in which the rows of a level share their columns. A level is then a small dense block,
 * and Λ′ times the matrix has a pattern that does not depend on Λ.
 */
public final class LevelRows {
    private static final int GRAIN = 8192;

    private final SparseColumns overEffects;
    private final SparseColumns overLatent;
    private final Layout layout;
    private final ThreadedKernels kernels;
    private final int width;

    /** Work on one level, whose rows begin at b over effects and at u over latent variables. */
    private interface Level {
        void run(Block group, int b, int u);
    }

    /** Drops the zeros of a dense matrix that is stored by rows. */
    public LevelRows(Layout layout, ThreadedKernels kernels, double[] dense, int width) {
        this.layout = layout;
        this.kernels = kernels;
        this.width = width;
        int[] effectStart = new int[layout.effects + 1];
        int[] latentStart = new int[layout.latent + 1];
        eachLevel((group, b, u) -> {
            int count = 0;
            for (int j = 0; j < width; j++) {
                count += used(dense, b * width + j, group.structure.rows);
            }
            Arrays.fill(effectStart, b + 1, b + 1 + group.structure.rows, count);
            Arrays.fill(latentStart, u + 1, u + 1 + group.structure.columns, count);
        });
        overEffects = allocate(effectStart);
        overLatent = allocate(latentStart);
        eachLevel((group, b, u) -> fill(dense, group, b, u));
    }

    /** Returns 1 if a column has an entry in some rows, and otherwise 0. */
    private int used(double[] dense, int first, int rows) {
        int used = dense[first] == 0 ? 0 : 1;
        for (int i = 1; i < rows; i++) {
            used |= dense[first + i * width] == 0 ? 0 : 1;
        }
        return used;
    }

    private SparseColumns allocate(int[] counts) {
        for (int row = 1; row < counts.length; row++) {
            counts[row] += counts[row - 1];
        }
        int entries = counts[counts.length - 1];
        return new SparseColumns(width, counts, new int[entries], new double[entries]);
    }

    private void fill(double[] dense, Block group, int b, int u) {
        int[] column = overEffects.column;
        int first = overEffects.start[b];
        int count = overEffects.start[b + 1] - first;
        for (int j = 0, k = 0; k < count; j++) {
            column[first + k] = j;
            k += used(dense, b * width + j, group.structure.rows);
        }
        for (int i = 0, at = first; i < group.structure.rows; i++) {
            for (int k = first; k < first + count; k++, at++) {
                column[at] = column[k];
                overEffects.value[at] = dense[(b + i) * width + column[k]];
            }
        }
        for (int i = 0; i < group.structure.columns; i++) {
            System.arraycopy(column, first, overLatent.column, overLatent.start[u + i], count);
        }
    }

    private void eachLevel(Level work) {
        for (Block group : layout.groups) {
            kernels.split(group.count, GRAIN, (from, to, piece) -> {
                for (int level = from; level < to; level++) {
                    work.run(
                            group,
                            group.firstEffect + level * group.structure.rows,
                            group.firstLatent + level * group.structure.columns);
                }
            });
        }
    }

    /** Returns Λ′ times this matrix. The next call overwrites it. */
    public SparseColumns toLatent(Lambda lambda) {
        for (int g = 0; g < lambda.factors.length; g++) {
            Block group = layout.groups.get(g);
            double[] factor = lambda.factors[g];
            kernels.split(group.count, GRAIN, (from, to, piece) -> multiply(group, factor, from, to));
        }
        return overLatent;
    }

    private void multiply(Block group, double[] factor, int from, int to) {
        int rows = group.structure.rows;
        int columns = group.structure.columns;
        int[] source = overEffects.start;
        int[] target = overLatent.start;
        int b = group.firstEffect + from * rows;
        int u = group.firstLatent + from * columns;
        int end = target[group.firstLatent + to * columns];
        if (factor.length == 1) {
            Vectors.put(overLatent.value, target[u], factor[0], overEffects.value, source[b], end - target[u]);
            return;
        }
        Arrays.fill(overLatent.value, target[u], end, 0);
        for (int level = from; level < to; level++, b += rows, u += columns) {
            int count = source[b + 1] - source[b];
            for (int e = 0; e < factor.length; e++) {
                if (factor[e] != 0) {
                    int at = target[u + e % columns];
                    Vectors.addTo(overLatent.value, at, factor[e], overEffects.value, source[b + e / columns], count);
                }
            }
        }
    }

    /** Returns A′ times this matrix, for a dense A over effects. */
    public double[][] cross(double[] a, int columns) {
        double[] cross = kernels.sum(layout.effects, overEffects.value.length, columns * width, (from, to, sum) -> {
            for (int b = from; b < to; b++) {
                for (int j = 0; j < columns; j++) {
                    if (a[b * columns + j] != 0) {
                        overEffects.addRow(b, a[b * columns + j], sum, j * width);
                    }
                }
            }
        });
        return Matrices.rows(cross, columns, width);
    }

    /** Adds a multiple of this matrix times a square one to a dense matrix. */
    public void addTimes(double factor, double[] square, double[] target) {
        kernels.split(layout.effects, GRAIN / 4, (from, to, piece) -> {
            double[] rows = new double[(to - from) * width];
            for (int b = from; b < to; b++) {
                overEffects.addRow(b, factor, rows, (b - from) * width);
            }
            Vectors.addTo(target, from * width, 1, kernels.times(rows, to - from, square, width), 0, rows.length);
        });
    }
}
