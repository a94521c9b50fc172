package org.polymix.iterative;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.polymix.dense.Workers;
import org.polymix.sparse.BlockPattern;

/**
 * The whole symmetric matrix as compressed rows of scalars, in a partition's order. Each row has first its entries in
 * the kept columns and then those in the eliminated ones. The rows of one node have the same columns, and a node's
 * columns are adjacent and ascending.
 */
final class ScalarRows {
    private static final int GRAIN = 50_000;

    final int[] start;

    /** Where each row's eliminated columns begin. */
    final int[] split;

    final int[] column;

    /** The index of each entry among the pattern's values. */
    final int[] source;

    /** The size of the node that begins at each row, and zero within a node. */
    final int[] nodeSize;

    private final Workers workers;

    /** Work on the rows of one node. */
    interface NodeWork {
        void run(int firstRow, int size);
    }

    /** Work on a range of rows. */
    interface RowWork {
        void run(int from, int to);
    }

    ScalarRows(Partition partition, Workers workers) {
        this.workers = workers;
        BlockPattern pattern = partition.pattern;
        int nodes = partition.place.length;
        int[][] lengths = new int[2][nodes];
        for (int node = 0; node < nodes; node++) {
            for (int e = pattern.start(node); e < pattern.start(node + 1); e++) {
                int other = pattern.column(e);
                lengths[partition.isEliminated(other) ? 1 : 0][node] += pattern.size(other);
                lengths[partition.isEliminated(node) ? 1 : 0][other] += other == node ? 0 : pattern.size(node);
            }
        }
        start = new int[partition.size + 1];
        split = new int[partition.size];
        nodeSize = new int[partition.size];
        for (int node = 0; node < nodes; node++) {
            int first = partition.place[node];
            nodeSize[first] = pattern.size(node);
            Arrays.fill(start, first + 1, first + 1 + nodeSize[first], lengths[0][node] + lengths[1][node]);
            Arrays.fill(split, first, first + nodeSize[first], lengths[0][node]);
        }
        for (int row = 0; row < partition.size; row++) {
            start[row + 1] = Math.addExact(start[row + 1], start[row]);
            split[row] += start[row];
        }
        column = new int[start[partition.size]];
        source = new int[column.length];
        fill(partition);
    }

    private void fill(Partition partition) {
        BlockPattern pattern = partition.pattern;
        int[][] next = {start.clone(), split.clone()};
        for (int node = 0, value = 0; node < partition.place.length; node++) {
            for (int e = pattern.start(node); e < pattern.start(node + 1); e++) {
                int other = pattern.column(e);
                for (int i = partition.place[node]; i < partition.place[node] + pattern.size(node); i++) {
                    for (int j = partition.place[other];
                            j < partition.place[other] + pattern.size(other);
                            j++, value++) {
                        put(next[j < partition.kept ? 0 : 1][i]++, j, value);
                        if (other != node) {
                            put(next[i < partition.kept ? 0 : 1][j]++, i, value);
                        }
                    }
                }
            }
        }
    }

    private void put(int entry, int to, int value) {
        column[entry] = to;
        source[entry] = value;
    }

    /** Shares a range of rows among the threads, in pieces of about as many entries. */
    void eachPiece(int from, int to, RowWork work) {
        long entries = (long) start[to] - start[from];
        int pieces = (int) Math.min(64, 1 + entries / GRAIN);
        IntUnaryOperator cut = piece -> {
            int found = Arrays.binarySearch(start, from, to + 1, (int) (start[from] + entries * piece / pieces));
            return found < 0 ? -found - 1 : found;
        };
        workers.run(pieces, (piece, worker) -> work.run(cut.applyAsInt(piece), cut.applyAsInt(piece + 1)));
    }

    /** Shares the nodes that begin in a range of rows among the threads. */
    void eachNode(int from, int to, NodeWork work) {
        eachPiece(from, to, (first, end) -> {
            for (int row = first; row < end; row++) {
                if (nodeSize[row] > 0) {
                    work.run(row, nodeSize[row]);
                }
            }
        });
    }
}
