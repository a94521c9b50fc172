package org.polymix.sparse;

import java.util.Arrays;

/** The neighbours of each node of a pattern, in both directions and without the diagonal. */
final class Graph {
    final int[] start;
    final int[] neighbours;

    Graph(BlockPattern pattern) {
        int nodes = pattern.sizes.length;
        start = new int[nodes + 1];
        for (int node = 0; node < nodes; node++) {
            count(pattern, node);
        }
        accumulate(start);
        neighbours = new int[start[nodes]];
        int[] next = Arrays.copyOf(start, nodes);
        for (int node = 0; node < nodes; node++) {
            link(pattern, node, next);
        }
    }

    /** Replaces each count by the sum of the counts up to it. */
    static void accumulate(int[] counts) {
        for (int i = 1; i < counts.length; i++) {
            counts[i] = Math.addExact(counts[i], counts[i - 1]);
        }
    }

    private void count(BlockPattern pattern, int node) {
        for (int e = pattern.rowStart[node]; e < pattern.rowStart[node + 1] - 1; e++) {
            start[node + 1]++;
            start[pattern.columns[e] + 1]++;
        }
    }

    private void link(BlockPattern pattern, int node, int[] next) {
        for (int e = pattern.rowStart[node]; e < pattern.rowStart[node + 1] - 1; e++) {
            int other = pattern.columns[e];
            neighbours[next[node]++] = other;
            neighbours[next[other]++] = node;
        }
    }
}
