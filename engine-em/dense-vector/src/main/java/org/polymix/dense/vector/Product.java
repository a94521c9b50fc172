package org.polymix.dense.vector;

import java.util.Arrays;

/**
 * One thread's blocked product. Blocks of A and B are copied into strips in the order in which a tile reads them: a
 * strip of A stays in the first-level cache while it meets the strips of a block of B, which stays in the second.
 */
final class Product {
    private static final int BLOCK_DEPTH = 256;
    private static final int BLOCK_ROWS = 768;
    private static final int BLOCK_COLUMNS = 120;

    private double[] packedA = {};
    private double[] packedB = {};
    private double[] edge = {};

    void multiply(
            Tile tile,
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
            int cStride) {
        int deepest = Math.min(k, BLOCK_DEPTH);
        packedA = atLeast(packedA, deepest * (Math.min(m, BLOCK_ROWS) + Tile.ROWS));
        packedB = atLeast(packedB, deepest * (Math.min(n, BLOCK_COLUMNS) + tile.columns()));
        edge = atLeast(edge, Tile.ROWS * tile.columns());
        for (int p = 0; p < k; p += BLOCK_DEPTH) {
            int depth = Math.min(BLOCK_DEPTH, k - p);
            for (int i = 0; i < m; i += BLOCK_ROWS) {
                int rows = Math.min(BLOCK_ROWS, m - i);
                packA(rows, depth, a, aOffset + i * aRow + p * aColumn, aRow, aColumn);
                for (int j = 0; j < n; j += BLOCK_COLUMNS) {
                    int columns = Math.min(BLOCK_COLUMNS, n - j);
                    packB(tile, columns, depth, b, bOffset + p * bRow + j * bColumn, bRow, bColumn);
                    multiplyBlock(tile, rows, columns, depth, alpha, c, cOffset + i * cStride + j, cStride);
                }
            }
        }
    }

    private static double[] atLeast(double[] buffer, int length) {
        return buffer.length >= length ? buffer : new double[length + length / 2];
    }

    private void packA(int rows, int depth, double[] a, int from, int rowStep, int depthStep) {
        for (int i = 0; i < rows; i += Tile.ROWS) {
            if (i + Tile.ROWS <= rows) {
                packFour(depth, a, from + i * rowStep, rowStep, depthStep, packedA, i * depth, Tile.ROWS);
            } else {
                packAny(rows - i, depth, a, from + i * rowStep, rowStep, depthStep, packedA, i * depth, Tile.ROWS);
            }
        }
    }

    private void packB(Tile tile, int columns, int depth, double[] b, int from, int depthStep, int columnStep) {
        int width = tile.columns();
        for (int j = 0; j < columns; j += width) {
            if (columnStep == 1 && j + width <= columns && width > Tile.ROWS) {
                copy(depth, width, b, from + j, depthStep, packedB, j * depth, width);
            } else {
                int lines = Math.min(width, columns - j);
                packAny(lines, depth, b, from + j * columnStep, columnStep, depthStep, packedB, j * depth, width);
            }
        }
    }

    /** Interleaves some lines in a strip of the given width, and pads it with zeros. */
    private static void packAny(
            int lines, int depth, double[] x, int from, int lineStep, int step, double[] packed, int to, int width) {
        if (lines < width) {
            Arrays.fill(packed, to, to + depth * width, 0);
        }
        int line = 0;
        for (; line + 4 <= lines; line += 4) {
            packFour(depth, x, from + line * lineStep, lineStep, step, packed, to + line, width);
        }
        for (; line < lines; line++) {
            packOne(depth, x, from + line * lineStep, step, packed, to + line, width);
        }
    }

    private static void packFour(
            int depth, double[] x, int from, int lineStep, int step, double[] packed, int to, int width) {
        for (int p = 0, source = from, target = to; p < depth; p++, source += step, target += width) {
            packed[target] = x[source];
            packed[target + 1] = x[source + lineStep];
            packed[target + 2] = x[source + 2 * lineStep];
            packed[target + 3] = x[source + 3 * lineStep];
        }
    }

    private static void packOne(int depth, double[] x, int from, int step, double[] packed, int to, int width) {
        for (int p = 0; p < depth; p++) {
            packed[to + p * width] = x[from + p * step];
        }
    }

    private void multiplyBlock(
            Tile tile, int rows, int columns, int depth, double alpha, double[] c, int cAt, int cStride) {
        int width = tile.columns();
        for (int i = 0; i < rows; i += Tile.ROWS) {
            int height = Math.min(Tile.ROWS, rows - i);
            for (int j = 0; j < columns; j += width) {
                int at = cAt + i * cStride + j;
                if (height == Tile.ROWS && j + width <= columns) {
                    tile.multiply(depth, alpha, packedA, i * depth, packedB, j * depth, c, at, cStride);
                } else {
                    int length = Math.min(width, columns - j);
                    copy(height, length, c, at, cStride, edge, 0, width);
                    tile.multiply(depth, alpha, packedA, i * depth, packedB, j * depth, edge, 0, width);
                    copy(height, length, edge, 0, width, c, at, cStride);
                }
            }
        }
    }

    private static void copy(int rows, int columns, double[] x, int from, int xStride, double[] y, int to, int stride) {
        for (int i = 0; i < rows; i++) {
            System.arraycopy(x, from + i * xStride, y, to + i * stride, columns);
        }
    }
}
