package org.polymix.engine.precision;

import java.util.Arrays;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.ThreadedKernels;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Layout;

/** Products of Λ with the block matrices that live on the pattern of levels. A stands for Z′WZ. */
final class LevelAlgebra {
    private static final int PIECES = 16;
    private static final int WORTH_SPLITTING = 20_000;

    /** Up to so many columns are multiplied one at a time, which keeps each in the cache. */
    private static final int NARROW = 8;

    private final LevelPattern pattern;
    private final Layout layout;
    private final ThreadedKernels kernels;
    private final int largest;

    /** Cuts of the nodes into pieces with about as many entries each. */
    private final int[] cuts;

    LevelAlgebra(PrecisionPlan plan, ThreadedKernels kernels) {
        pattern = plan.pattern;
        layout = plan.problem.layout;
        this.kernels = kernels;
        largest = layout.groups.stream().mapToInt(g -> g.structure.rows).max().orElse(0);
        long entries = pattern.effectBlocks[pattern.nodes];
        cuts = new int[entries < WORTH_SPLITTING ? 2 : PIECES + 1];
        for (int i = 1; i < cuts.length; i++) {
            int found = Arrays.binarySearch(pattern.effectBlocks, (int) (entries * i / (cuts.length - 1)));
            cuts[i] = found < 0 ? -found - 1 : found;
        }
    }

    /** Writes Λ′AΛ, plus I where the levels are independent. */
    void precision(Lambda lambda, double[] a, double[] h) {
        kernels.workers.run(cuts.length - 1, (piece, worker) -> {
            double[] scratch = new double[largest * largest];
            for (int node = cuts[piece]; node < cuts[piece + 1]; node++) {
                precisionRow(node, lambda.factors, a, h, scratch);
            }
        });
    }

    private void precisionRow(int node, double[][] factors, double[] a, double[] h, double[] scratch) {
        double[] left = factors[pattern.group[node]];
        int k = pattern.effects(node);
        int c = pattern.latent(node);
        int atA = pattern.effectBlocks[node];
        int atH = pattern.latentBlocks[node];
        for (int e = pattern.linkStart[node]; e < pattern.linkStart[node + 1]; e++) {
            int other = pattern.link[e];
            double[] right = factors[pattern.group[other]];
            if (k == 1 && right.length == 1) {
                h[atH++] = left[0] * a[atA++] * right[0];
                continue;
            }
            if (right.length == 1) {
                for (int j = 0; j < c; j++) {
                    h[atH++] = right[0] * stridedDot(left, j, c, a, atA, k);
                }
                atA += k;
                continue;
            }
            int otherK = pattern.effects(other);
            int otherC = pattern.latent(other);
            Arrays.fill(scratch, 0, k * otherC, 0);
            Arrays.fill(h, atH, atH + c * otherC, 0);
            addProduct(scratch, 0, k, otherC, otherK, a, atA, otherK, 1, right, 0, otherC, 1);
            addProduct(h, atH, c, otherC, k, left, 0, 1, c, scratch, 0, otherC, 1);
            atA += k * otherK;
            atH += c * otherC;
        }
        boolean independent = layout.groups.get(pattern.group[node]).related == null;
        if (independent) {
            for (int i = 0; i < c; i++) {
                h[atH - c * c + i * c + i] += 1;
            }
        }
    }

    /** Writes C = ΛVΛ′, and returns for each group the sum of its diagonal blocks of AΛV. */
    double[][] covariance(Lambda lambda, double[] a, double[] v, double[] c) {
        double[][][] sums = new double[cuts.length - 1][lambda.factors.length][];
        kernels.workers.run(sums.length, (piece, worker) -> {
            Arrays.setAll(sums[piece], g -> new double[lambda.factors[g].length]);
            double[] scratch = new double[largest * largest];
            for (int node = cuts[piece]; node < cuts[piece + 1]; node++) {
                covarianceRow(node, lambda.factors, a, v, c, sums[piece], scratch);
            }
        });
        for (int piece = 1; piece < sums.length; piece++) {
            Matrices.addTo(sums[0], 1, sums[piece]);
        }
        return sums[0];
    }

    private void covarianceRow(
            int node, double[][] factors, double[] a, double[] v, double[] out, double[][] sums, double[] scratch) {
        double[] left = factors[pattern.group[node]];
        double[] own = sums[pattern.group[node]];
        int k = pattern.effects(node);
        int c = pattern.latent(node);
        int atA = pattern.effectBlocks[node];
        int atV = pattern.latentBlocks[node];
        for (int e = pattern.linkStart[node]; e < pattern.linkStart[node + 1]; e++) {
            int other = pattern.link[e];
            double[] right = factors[pattern.group[other]];
            double[] theirs = sums[pattern.group[other]];
            if (k == 1 && right.length == 1) {
                double product = a[atA] * v[atV];
                own[0] += other == node ? 0 : product * right[0];
                theirs[0] += product * left[0];
                out[atA++] = left[0] * v[atV++] * right[0];
                continue;
            }
            if (right.length == 1) {
                for (int i = 0; i < k; i++, atA++) {
                    double sum = 0;
                    double weighted = a[atA] * right[0];
                    for (int j = 0; j < c; j++) {
                        sum += left[i * c + j] * v[atV + j];
                        own[i * c + j] += weighted * v[atV + j];
                    }
                    theirs[0] += a[atA] * sum;
                    out[atA] = sum * right[0];
                }
                atV += c;
                continue;
            }
            int otherK = pattern.effects(other);
            int otherC = pattern.latent(other);
            Arrays.fill(scratch, 0, k * otherC, 0);
            Arrays.fill(out, atA, atA + k * otherK, 0);
            addProduct(scratch, 0, k, otherC, c, left, 0, c, 1, v, atV, otherC, 1);
            addProduct(out, atA, k, otherK, otherC, scratch, 0, otherC, 1, right, 0, 1, otherC);
            addProduct(theirs, 0, otherK, otherC, k, a, atA, 1, otherK, scratch, 0, otherC, 1);
            if (other != node) {
                Arrays.fill(scratch, 0, k * otherC, 0);
                addProduct(scratch, 0, k, otherC, otherK, a, atA, otherK, 1, right, 0, otherC, 1);
                addProduct(own, 0, k, c, otherC, scratch, 0, otherC, 1, v, atV, 1, otherC);
            }
            atA += k * otherK;
            atV += c * otherC;
        }
    }

    private static double stridedDot(double[] p, int pAt, int step, double[] q, int qAt, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += p[pAt + i * step] * q[qAt + i];
        }
        return sum;
    }

    /** Adds PQ to an m × n block. Each operand is an array, its first index, and its steps by row and by column. */
    private static void addProduct(
            double[] out,
            int at,
            int m,
            int n,
            int inner,
            double[] p,
            int pAt,
            int pRow,
            int pColumn,
            double[] q,
            int qAt,
            int qRow,
            int qColumn) {
        for (int i = 0; i < m; i++) {
            for (int l = 0; l < inner; l++) {
                double factor = p[pAt + i * pRow + l * pColumn];
                if (factor != 0) {
                    for (int j = 0; j < n; j++) {
                        out[at + i * n + j] += factor * q[qAt + l * qRow + j * qColumn];
                    }
                }
            }
        }
    }

    /** Returns A times a matrix over effects. The threads share out the columns. */
    double[] multiply(double[] a, double[] x, int width) {
        double[] product = new double[x.length];
        if (width <= NARROW) {
            double[][] columns = new double[width][];
            kernels.split(width, cuts.length > 2 ? 1 : NARROW, (from, to, piece) -> {
                for (int j = from; j < to; j++) {
                    columns[j] = multiplyColumn(a, x, j, width);
                }
            });
            for (int j = 0; j < width; j++) {
                for (int i = 0; i < layout.effects; i++) {
                    product[i * width + j] = columns[j][i];
                }
            }
            return product;
        }
        boolean[] used = new boolean[layout.effects];
        for (int i = 0; i < used.length; i++) {
            for (int j = 0; j < width && !used[i]; j++) {
                used[i] = x[i * width + j] != 0;
            }
        }
        int grain = width < 32 ? Math.max(1, width) : Math.min(256, (width + 1) / 2);
        kernels.split(width, grain, (from, to, piece) -> {
            for (int node = 0; node < pattern.nodes; node++) {
                multiplyRow(node, a, x, used, product, width, from, to - from);
            }
        });
        return product;
    }

    private double[] multiplyColumn(double[] a, double[] matrix, int column, int width) {
        double[] x = new double[layout.effects];
        for (int i = 0; i < x.length; i++) {
            x[i] = matrix[i * width + column];
        }
        double[] out = new double[x.length];
        for (int node = 0; node < pattern.nodes; node++) {
            multiplyRow(node, a, x, out);
        }
        return out;
    }

    private void multiplyRow(int node, double[] a, double[] x, double[] out) {
        int at = pattern.effectBlocks[node];
        for (int e = pattern.linkStart[node]; e < pattern.linkStart[node + 1]; e++) {
            int other = pattern.link[e];
            int first = pattern.effectStart[other];
            int end = pattern.effectStart[other + 1];
            for (int i = pattern.effectStart[node]; i < pattern.effectStart[node + 1]; i++) {
                double mirrored = other == node ? 0 : x[i];
                double sum = 0;
                for (int j = first; j < end; j++, at++) {
                    sum += a[at] * x[j];
                    out[j] += a[at] * mirrored;
                }
                out[i] += sum;
            }
        }
    }

    private void multiplyRow(
            int node, double[] a, double[] x, boolean[] used, double[] out, int width, int first, int length) {
        int at = pattern.effectBlocks[node];
        for (int e = pattern.linkStart[node]; e < pattern.linkStart[node + 1]; e++) {
            int other = pattern.link[e];
            for (int i = pattern.effectStart[node]; i < pattern.effectStart[node + 1]; i++) {
                for (int j = pattern.effectStart[other]; j < pattern.effectStart[other + 1]; j++) {
                    double value = a[at++];
                    if (value != 0 && used[j]) {
                        Vectors.addTo(out, i * width + first, value, x, j * width + first, length);
                    }
                    if (value != 0 && used[i] && other != node) {
                        Vectors.addTo(out, j * width + first, value, x, i * width + first, length);
                    }
                }
            }
        }
    }

    /** Adds factor × PQ′ to a matrix on the pattern, or to its diagonal blocks alone. P and Q are over effects. */
    void addOuter(double[] c, double factor, double[] p, double[] q, int width, boolean diagonalOnly) {
        kernels.workers.run(cuts.length - 1, (piece, worker) -> {
            for (int node = cuts[piece]; node < cuts[piece + 1]; node++) {
                int end = pattern.linkStart[node + 1];
                int at = diagonalOnly ? pattern.diagonal(node) : pattern.effectBlocks[node];
                for (int e = diagonalOnly ? end - 1 : pattern.linkStart[node]; e < end; e++) {
                    int other = pattern.link[e];
                    for (int i = pattern.effectStart[node]; i < pattern.effectStart[node + 1]; i++) {
                        for (int j = pattern.effectStart[other]; j < pattern.effectStart[other + 1]; j++) {
                            c[at++] += factor * Vectors.dot(p, i * width, q, j * width, width);
                        }
                    }
                }
            }
        });
    }
}
