package org.polymix.sparse;

/**
 * The pattern of a symmetric matrix of small dense blocks. A node is a level of a random effect, and scalars are
 * numbered node after node. The values live in one array: the blocks of the lower triangle row by row, each row-major,
 * with the diagonal blocks in full.
 */
public final class BlockPattern {
    final int[] sizes;
    final int[] rowStart;
    final int[] columns;
    private final int dimension;
    private final int valueCount;

    private BlockPattern(int[] sizes, int[] rowStart, int[] columns, int dimension, int valueCount) {
        this.sizes = sizes;
        this.rowStart = rowStart;
        this.columns = columns;
        this.dimension = dimension;
        this.valueCount = valueCount;
    }

    /**
     * Wraps a lower triangle in compressed rows. The arrays are not copied and must not change.
     *
     * @param sizes the number of scalars in each node, at least 1
     * @param rowStart where each node's row starts in {@code columns}, and then where the last one ends
     * @param columns each row's nodes in ascending order, ending with the diagonal
     */
    public static BlockPattern of(int[] sizes, int[] rowStart, int[] columns) {
        if (rowStart.length != sizes.length + 1 || rowStart[0] != 0 || rowStart[sizes.length] > columns.length) {
            throw new IllegalArgumentException("The row starts do not match the nodes and the columns");
        }
        long dimension = 0;
        long values = 0;
        for (int node = 0; node < sizes.length; node++) {
            values += sizes[node] * rowWidth(node, sizes, rowStart, columns);
            dimension += sizes[node];
            if (values > Supernodes.LONGEST_ARRAY) {
                throw new IllegalArgumentException("The pattern has more values than an array can hold");
            }
        }
        return new BlockPattern(sizes, rowStart, columns, (int) dimension, (int) values);
    }

    private static long rowWidth(int node, int[] sizes, int[] rowStart, int[] columns) {
        if (sizes[node] < 1) {
            throw new IllegalArgumentException("Node " + node + " has size " + sizes[node]);
        }
        long width = 0;
        int previous = -1;
        for (int e = rowStart[node]; e < rowStart[node + 1]; e++) {
            if (columns[e] <= previous || columns[e] > node) {
                throw new IllegalArgumentException("Row " + node + " does not ascend within the lower triangle");
            }
            previous = columns[e];
            width += sizes[previous];
        }
        if (previous != node) {
            throw new IllegalArgumentException("Row " + node + " lacks its diagonal");
        }
        return width;
    }

    /** Returns the length of an array of values. */
    public int valueCount() {
        return valueCount;
    }

    /** Returns the number of scalar rows. */
    public int dimension() {
        return dimension;
    }

    /** Returns the number of scalars in a node. */
    public int size(int node) {
        return sizes[node];
    }

    /** Returns the index of a node's first link; one past the last node, it is the number of links. */
    public int start(int node) {
        return rowStart[node];
    }

    /** Returns the earlier node of a link. */
    public int column(int link) {
        return columns[link];
    }
}
