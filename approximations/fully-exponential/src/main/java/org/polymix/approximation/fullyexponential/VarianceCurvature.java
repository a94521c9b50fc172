package org.polymix.approximation.fullyexponential;

import java.util.Arrays;
import org.polymix.api.spi.Workspace;

/**
 * K = Z′ diag(c) Z + Z′ diag(d3) (P ∘ P) diag(d3) Z with P = ZCZ′. P is streamed: a tile of its columns meets each row
 * at or before the tile once, which gives half of K, and the transpose is the other half.
 */
final class VarianceCurvature {
    /** Long enough for the loops over a tile to be vectorised, short enough for its rows to stay in cache. */
    private static final int TILE = 256;

    private final DistinctRows rows;
    private final Workspace workspace;
    private final int size;

    VarianceCurvature(DistinctRows rows, Workspace workspace) {
        this.rows = rows;
        this.workspace = workspace;
        size = rows.effects.length;
    }

    /** Returns K among the touched effects, given C among them and two vectors over the rows of Z. */
    double[] compute(double[] covariance, double[] rowCurvature, double[] thirdDerivatives) {
        double[] d3 = rows.merge(thirdDerivatives);
        int tiles = (rows.count + TILE - 1) / TILE;
        double[][] halves = new double[Math.min(tiles, workspace.threads())][];
        workspace.parallel(halves.length, stripe -> {
            Tile tile = new Tile(covariance, d3);
            for (int t = tiles - 1 - stripe; t >= 0; t -= halves.length) {
                tile.add(t * TILE, Math.min(rows.count, (t + 1) * TILE));
            }
            halves[stripe] = tile.half;
        });
        double[] k = halves[0];
        for (int stripe = 1; stripe < halves.length; stripe++) {
            addTo(k, 1, halves[stripe]);
        }
        for (int a = 0; a < size; a++) {
            for (int b = 0; b <= a; b++) {
                k[a * size + b] += k[b * size + a];
                k[b * size + a] = k[a * size + b];
            }
        }
        addDiagonalPart(k, rows.merge(rowCurvature));
        return k;
    }

    private void addDiagonalPart(double[] k, double[] curvature) {
        for (int i = 0; i < rows.count; i++) {
            for (int a = rows.start[i]; a < rows.start[i + 1]; a++) {
                for (int b = rows.start[i]; b < rows.start[i + 1]; b++) {
                    k[rows.column[a] * size + rows.column[b]] += curvature[i] * rows.value[a] * rows.value[b];
                }
            }
        }
    }

    private static void addTo(double[] target, double factor, double[] x) {
        for (int i = 0; i < x.length; i++) {
            target[i] += factor * x[i];
        }
    }

    /** One thread's buffers. They have a row for each effect and a column for each row of the tile. */
    private final class Tile {
        private final double[] half = new double[size * size];
        private final double[][] spread = new double[size][TILE];
        private final double[][] gathered = new double[size][TILE];
        private final double[] products = new double[TILE];
        private final double[] covariance;
        private final double[] d3;

        Tile(double[] covariance, double[] d3) {
            this.covariance = covariance;
            this.d3 = d3;
        }

        void add(int from, int to) {
            for (int effect = 0; effect < size; effect++) {
                spread(effect, from, to);
            }
            for (int j = 0; j < to; j++) {
                meet(j, j < from ? d3[j] : d3[j] / 2);
            }
            for (int effect = 0; effect < size; effect++) {
                collect(effect, from, to);
            }
        }

        /** Fills one row of CZ′. */
        private void spread(int effect, int from, int to) {
            Arrays.fill(gathered[effect], 0);
            for (int i = from; i < to; i++) {
                double sum = 0;
                for (int a = rows.start[i]; a < rows.start[i + 1]; a++) {
                    sum += rows.value[a] * covariance[effect * size + rows.column[a]];
                }
                spread[effect][i - from] = sum;
            }
        }

        /** Adds one row's part of Z′ diag(d3) (P ∘ P). */
        private void meet(int row, double weight) {
            int first = rows.start[row];
            int end = rows.start[row + 1];
            Arrays.fill(products, 0);
            for (int a = first; a < end; a++) {
                addTo(products, rows.value[a], spread[rows.column[a]]);
            }
            for (int a = first; a < end; a++) {
                addSquares(gathered[rows.column[a]], weight * rows.value[a], products);
            }
        }

        private void addSquares(double[] target, double factor, double[] x) {
            for (int i = 0; i < x.length; i++) {
                target[i] += factor * x[i] * x[i];
            }
        }

        private void collect(int effect, int from, int to) {
            for (int i = from; i < to; i++) {
                double weighted = d3[i] * gathered[effect][i - from];
                for (int a = rows.start[i]; a < rows.start[i + 1]; a++) {
                    half[effect * size + rows.column[a]] += weighted * rows.value[a];
                }
            }
        }
    }
}
