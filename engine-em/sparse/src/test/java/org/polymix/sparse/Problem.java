package org.polymix.sparse;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import org.ejml.data.DMatrixRMaj;

/** A random block pattern, with positive definite values on request. */
final class Problem {
    private final Random random;
    private final int[] sizes;
    private final int[] firstScalar;
    private final List<TreeSet<Integer>> rows = new ArrayList<>();

    Problem(long seed, int nodes, int largestSize) {
        random = new Random(seed);
        sizes = random.ints(nodes, 1, largestSize + 1).toArray();
        firstScalar = new int[nodes + 1];
        for (int node = 0; node < nodes; node++) {
            rows.add(new TreeSet<>(List.of(node)));
            firstScalar[node + 1] = firstScalar[node] + sizes[node];
        }
    }

    Problem link(int a, int b) {
        rows.get(Math.max(a, b)).add(Math.min(a, b));
        return this;
    }

    /** Links each node of one range to some random nodes of another. */
    Problem cross(int from, int to, int otherFrom, int otherTo, int links) {
        for (int node = from; node < to; node++) {
            for (int i = 0; i < links; i++) {
                link(node, random.nextInt(otherFrom, otherTo));
            }
        }
        return this;
    }

    Problem grid(int side) {
        for (int node = 0; node < sizes.length; node++) {
            link(node, node % side == 0 ? node : node - 1).link(node, node < side ? node : node - side);
        }
        return this;
    }

    BlockPattern pattern() {
        int[] rowStart = new int[sizes.length + 1];
        for (int node = 0; node < sizes.length; node++) {
            rowStart[node + 1] = rowStart[node] + rows.get(node).size();
        }
        return BlockPattern.of(
                sizes,
                rowStart,
                rows.stream().flatMap(TreeSet::stream).mapToInt(i -> i).toArray());
    }

    /** Returns a new symmetric matrix on the pattern, whose diagonal just dominates. */
    DMatrixRMaj matrix() {
        int n = firstScalar[sizes.length];
        DMatrixRMaj matrix = new DMatrixRMaj(n, n);
        for (int[] entry : entries()) {
            int i = entry[0];
            int j = entry[1];
            double value = random.nextGaussian();
            if (i > j) {
                matrix.set(i, j, value);
                matrix.set(j, i, value);
                matrix.add(i, i, Math.abs(value));
                matrix.add(j, j, Math.abs(value));
            } else if (i == j) {
                matrix.add(i, i, 0.1);
            }
        }
        return matrix;
    }

    /** Returns a matrix's entries in the layout of the pattern's values. */
    double[] values(DMatrixRMaj matrix) {
        return entries().stream()
                .mapToDouble(entry -> matrix.get(entry[0], entry[1]))
                .toArray();
    }

    DMatrixRMaj rightHandSide(int columns) {
        int n = firstScalar[sizes.length];
        return DMatrixRMaj.wrap(
                n, columns, random.doubles((long) n * columns, -1, 1).toArray());
    }

    private List<int[]> entries() {
        List<int[]> entries = new ArrayList<>();
        for (int node = 0; node < sizes.length; node++) {
            for (int other : rows.get(node)) {
                for (int i = firstScalar[node]; i < firstScalar[node + 1]; i++) {
                    for (int j = firstScalar[other]; j < firstScalar[other + 1]; j++) {
                        entries.add(new int[] {i, j});
                    }
                }
            }
        }
        return entries;
    }
}
