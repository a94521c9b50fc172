package org.polymix.sparse;

import java.util.Arrays;

/**
 * Supernodes grouped into tasks, each a range, in an order in which a task depends only on earlier ones. Batches of
 * whole subtrees come first and are independent. The top of the tree follows, and runs as a pipeline: a task applies
 * the updates that are ready while its nearest neighbours are still being finished.
 */
final class Schedule {
    /** The fixed cost of visiting a supernode, in operations. */
    private static final double OVERHEAD = 100;

    /** The least work that repays a task. */
    private static final double GRAIN = 100_000;

    private static final int SUBTREE_SHARES = 64;

    final int[] from;
    final int[] to;
    final int[] taskOf;

    Schedule(Supernodes supernodes) {
        int count = supernodes.count;
        double[] own = new double[count];
        double[] subtree = new double[count];
        double total = 0;
        for (int s = 0; s < count; s++) {
            own[s] = OVERHEAD + Cost.flops(supernodes.width(s), supernodes.below(s));
            subtree[s] += own[s];
            total += own[s];
            int parent = supernodes.parent(s);
            if (parent >= 0) {
                subtree[parent] += subtree[s];
            }
        }
        double limit = total < 4 * GRAIN ? Double.POSITIVE_INFINITY : Math.max(GRAIN, total / SUBTREE_SHARES);
        taskOf = new int[count];
        int[] starts = new int[count];
        int[] ends = new int[count];
        int tasks = 0;
        for (int pass = 0; pass < 2; pass++) {
            boolean top = pass == 1;
            boolean open = false;
            double work = 0;
            for (int s = 0; s < count; s++) {
                if ((subtree[s] > limit) != top) {
                    open = false;
                    continue;
                }
                if (!open) {
                    starts[tasks++] = s;
                    work = 0;
                }
                taskOf[s] = tasks - 1;
                ends[tasks - 1] = s + 1;
                work += own[s];
                int parent = supernodes.parent(s);
                open = top ? work < GRAIN : work < limit / 4 || (parent >= 0 && subtree[parent] <= limit);
            }
        }
        from = Arrays.copyOf(starts, tasks);
        to = Arrays.copyOf(ends, tasks);
    }
}
