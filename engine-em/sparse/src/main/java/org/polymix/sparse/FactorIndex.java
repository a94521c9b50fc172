package org.polymix.sparse;

/** The index arrays that all factors of one pattern share. Nothing changes them after construction. */
final class FactorIndex {
    final Supernodes supernodes;
    final Links links;
    final Schedule schedule;

    /** The position in the factor of each of the matrix's values. Mirror images in a diagonal block share one. */
    final int[] valuePositions;

    FactorIndex(BlockPattern pattern, Graph graph, EliminationTree tree, Cost cost, long largestTable) {
        supernodes = new Supernodes(pattern, graph, tree, cost);
        links = new Links(supernodes, largestTable);
        schedule = new Schedule(supernodes);
        valuePositions = new int[pattern.valueCount()];
        int value = 0;
        for (int node = 0; node < pattern.sizes.length; node++) {
            value = placeRow(pattern, tree, node, value);
        }
    }

    private int placeRow(BlockPattern pattern, EliminationTree tree, int node, int firstValue) {
        int value = firstValue;
        int row = tree.firstScalar[tree.rankOf[node]];
        for (int e = pattern.rowStart[node]; e < pattern.rowStart[node + 1]; e++) {
            int other = pattern.columns[e];
            int column = tree.firstScalar[tree.rankOf[other]];
            for (int i = row; i < row + pattern.sizes[node]; i++) {
                for (int j = column; j < column + pattern.sizes[other]; j++) {
                    valuePositions[value++] = place(Math.max(i, j), Math.min(i, j));
                }
            }
        }
        return value;
    }

    private int place(int row, int column) {
        int s = supernodes.owner[column];
        int start = supernodes.offset[s] + (column - supernodes.first[s]) * supernodes.height(s);
        return start + supernodes.position(s, row);
    }
}
