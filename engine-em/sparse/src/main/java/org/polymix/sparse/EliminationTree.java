package org.polymix.sparse;

import java.util.Arrays;

/**
 * The elimination tree in postorder, cut into relaxed supernodes: runs of nodes that are stored with one list of rows,
 * at the price of a few explicit zeros. A node's place in the postorder is its rank.
 */
final class EliminationTree {
    /** The node at each rank. */
    final int[] nodeAt;

    /** The rank of each node. */
    final int[] rankOf;

    /** The first scalar of each rank in the factor's order, and then the dimension. */
    final int[] firstScalar;

    /** The first rank of each run, and then the number of nodes. */
    final int[] runStart;

    private final int[] parent;
    private final int[] below;

    EliminationTree(int[] sizes, MinimumDegree ordering) {
        int nodes = sizes.length;
        parent = ordering.parent;
        below = ordering.below;
        nodeAt = new int[nodes];
        rankOf = new int[nodes];
        firstScalar = new int[nodes + 1];
        postorder(sizes, ordering.order);
        Graph.accumulate(firstScalar);
        runStart = findRuns();
    }

    int runs() {
        return runStart.length - 1;
    }

    int firstColumn(int run) {
        return firstScalar[runStart[run]];
    }

    /** Returns the number of scalar rows below a run's diagonal block. */
    int rowsBelow(int run) {
        return below[nodeAt[runStart[run + 1] - 1]];
    }

    /** Returns the rank of the node above a run, or -1. */
    int parentRank(int run) {
        int node = parent[nodeAt[runStart[run + 1] - 1]];
        return node < 0 ? -1 : rankOf[node];
    }

    /** Ranks the nodes so that each one's tallest child, the best to merge with it, comes just before it. */
    private void postorder(int[] sizes, int[] order) {
        int nodes = order.length;
        int[] descendants = new int[nodes];
        int[] tallest = new int[nodes];
        Arrays.fill(tallest, -1);
        for (int node : order) {
            int up = parent[node];
            if (up >= 0) {
                descendants[up] += descendants[node] + 1;
                if (tallest[up] < 0 || below[node] + sizes[node] >= below[tallest[up]] + sizes[tallest[up]]) {
                    tallest[up] = node;
                }
            }
        }
        int[] freeRank = new int[nodes];
        int freeRoot = nodes - 1;
        for (int step = nodes - 1; step >= 0; step--) {
            int node = order[step];
            int up = parent[node];
            int rank;
            if (up < 0) {
                rank = freeRoot;
                freeRoot -= descendants[node] + 1;
            } else if (tallest[up] == node) {
                rank = rankOf[up] - 1;
            } else {
                rank = freeRank[up];
                freeRank[up] -= descendants[node] + 1;
            }
            rankOf[node] = rank;
            nodeAt[rank] = node;
            firstScalar[rank + 1] = sizes[node];
            freeRank[node] = tallest[node] < 0 ? rank - 1 : rank - 2 - descendants[tallest[node]];
        }
    }

    private int[] findRuns() {
        int[] starts = new int[nodeAt.length + 1];
        int runs = 0;
        long zeros = 0;
        for (int rank = 0; rank < nodeAt.length; rank++) {
            zeros = rank == 0 ? -1 : zerosIfJoined(starts[runs - 1], rank, zeros);
            if (zeros < 0) {
                starts[runs++] = rank;
                zeros = 0;
            }
        }
        starts[runs] = nodeAt.length;
        return Arrays.copyOf(starts, runs + 1);
    }

    /** Returns the explicit zeros of a run that grows to include the given rank, or -1 if it should not. */
    private long zerosIfJoined(int first, int rank, long zerosSoFar) {
        int child = nodeAt[rank - 1];
        int node = nodeAt[rank];
        if (parent[child] != node) {
            return -1;
        }
        long before = (long) firstScalar[rank] - firstScalar[first];
        long width = (long) firstScalar[rank + 1] - firstScalar[first];
        long added = before * (width - before + below[node] - below[child]);
        long entries = width * (width + 1) / 2 + width * below[node];
        double tolerated = width <= 16 ? 0.3 : width <= 48 ? 0.2 : 0.08;
        return added == 0 || zerosSoFar + added <= tolerated * entries ? zerosSoFar + added : -1;
    }
}
