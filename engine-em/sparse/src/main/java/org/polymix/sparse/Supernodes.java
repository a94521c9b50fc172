package org.polymix.sparse;

import java.util.Arrays;

/**
 * The layout of the factor. Wide runs of the elimination tree are cut into panels, which are called supernodes from
 * here on. One of width w with r rows below its diagonal block is stored as a row-major w by (w + r) piece of L', so
 * that each column of L is contiguous.
 */
final class Supernodes {
    static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

    final int count;

    /** The first column of each supernode, and then the dimension. */
    final int[] first;

    /** Where each supernode's values start, and then their total. */
    final int[] offset;

    /** Where each supernode's rows start in {@link #rows}, and then their total. */
    final int[] rowStart;

    /** The rows below each diagonal block, ascending. */
    final int[] rows;

    /** The supernode of each column. */
    final int[] owner;

    /** The caller's number for each of the factor's rows. */
    final int[] original;

    Supernodes(BlockPattern pattern, Graph graph, EliminationTree tree, Cost cost) {
        count = cost.supernodes;
        first = new int[count + 1];
        offset = new int[count + 1];
        rowStart = new int[count + 1];
        rows = new int[(int) cost.rowIndices];
        owner = new int[pattern.dimension()];
        original = new int[pattern.dimension()];
        int scalar = 0;
        for (int node = 0; node < pattern.sizes.length; node++) {
            for (int i = 0; i < pattern.sizes[node]; i++) {
                original[tree.firstScalar[tree.rankOf[node]] + i] = scalar++;
            }
        }
        Builder builder = new Builder(graph, tree);
        for (int run = 0; run < tree.runs(); run++) {
            builder.add(run);
        }
    }

    /** Returns the width of the panels of a run with the given height. Tall ones need more work per value read. */
    static int panelWidth(int height) {
        return height > 2000 ? 192 : 96;
    }

    int width(int s) {
        return first[s + 1] - first[s];
    }

    int below(int s) {
        return rowStart[s + 1] - rowStart[s];
    }

    int height(int s) {
        return width(s) + below(s);
    }

    /** Returns the supernode above in the tree, or -1. */
    int parent(int s) {
        return below(s) == 0 ? -1 : owner[rows[rowStart[s]]];
    }

    /** Returns the position within a supernode's columns of a row that it has. */
    int position(int s, int row) {
        if (row < first[s + 1]) {
            return row - first[s];
        }
        int end = rowStart[s + 1];
        int guess = end - 1 - (rows[end - 1] - row); // Right whenever the rows from here on have no gaps.
        boolean hit = guess >= rowStart[s] && rows[guess] == row;
        return width(s) + (hit ? guess : Arrays.binarySearch(rows, rowStart[s], end, row)) - rowStart[s];
    }

    /** Finds each run's rows, as the union of its children's and the matrix's own. */
    private final class Builder {
        private final Graph graph;
        private final EliminationTree tree;
        private final int[] marks = new int[owner.length];
        private final int[] found = new int[owner.length];
        private final int[] firstChild;
        private final int[] sibling = new int[count + 1];
        private int size;
        private int built;

        Builder(Graph graph, EliminationTree tree) {
            this.graph = graph;
            this.tree = tree;
            firstChild = new int[tree.nodeAt.length];
            Arrays.fill(firstChild, -1);
        }

        void add(int run) {
            int end = tree.firstColumn(run + 1);
            size = 0;
            for (int rank = tree.runStart[run]; rank < tree.runStart[run + 1]; rank++) {
                collectNeighbours(tree.nodeAt[rank], end);
                for (int child = firstChild[rank]; child >= 0; child = sibling[child]) {
                    collectRows(child, end);
                }
            }
            if (size != tree.rowsBelow(run)) {
                throw new IllegalStateException("The ordering and the symbolic factor disagree");
            }
            Arrays.sort(found, 0, size);
            int step = panelWidth(end - tree.firstColumn(run) + size);
            for (int from = tree.firstColumn(run); from < end; from += step) {
                addPanel(from, Math.min(from + step, end), end);
            }
            int above = tree.parentRank(run);
            if (above >= 0) {
                sibling[built - 1] = firstChild[above];
                firstChild[above] = built - 1;
            }
        }

        private void collectNeighbours(int node, int end) {
            for (int e = graph.start[node]; e < graph.start[node + 1]; e++) {
                int rank = tree.rankOf[graph.neighbours[e]];
                for (int row = tree.firstScalar[rank]; row < tree.firstScalar[rank + 1]; row++) {
                    collect(row, end);
                }
            }
        }

        private void collectRows(int child, int end) {
            for (int e = rowStart[child]; e < rowStart[child + 1]; e++) {
                collect(rows[e], end);
            }
        }

        private void collect(int row, int end) {
            if (row >= end && marks[row] != end) {
                marks[row] = end;
                found[size++] = row;
            }
        }

        private void addPanel(int from, int to, int end) {
            int s = built++;
            int next = rowStart[s];
            for (int row = to; row < end; row++) {
                rows[next++] = row;
            }
            System.arraycopy(found, 0, rows, next, size);
            rowStart[s + 1] = next + size;
            first[s + 1] = to;
            offset[s + 1] = offset[s] + (to - from) * height(s);
            Arrays.fill(owner, from, to, s);
        }
    }
}
