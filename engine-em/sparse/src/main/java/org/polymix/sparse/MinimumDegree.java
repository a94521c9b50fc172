package org.polymix.sparse;

import java.util.Arrays;
import org.polymix.dense.Workers;

/**
 * A minimum-degree ordering of nodes, weighted by their sizes, which also yields the elimination tree.
 *
 * <p>It works on the quotient graph: an eliminated node stands for the clique of its neighbours, and is absorbed by the
 * first of them to follow it. Degrees are lazy. An elimination only adjusts a lower bound for each neighbour, and a
 * degree is counted when its bound reaches the front of the queue. So a node with a huge row, such as the parent of
 * many leaves or a popular item, is not scanned each time a neighbour goes, and needs no special treatment. Once even
 * the best node touches most of what is left, the rest is eliminated as one dense block.
 */
final class MinimumDegree {
    private static final double DENSE_SHARE = 0.8;
    /** Above this degree a near minimum will do, since the exact one means recounting a large clique many times. */
    private static final int EXACT_UP_TO = 500;

    /** Above this degree the ordering is slow, so it stops if a clique of the usual degree would outgrow the heap. */
    private static final int QUICK_UP_TO = 10_000;

    private static final int[] NONE = {};

    /** Whether it stopped so, or past the work allowed, and took the rest as dense. */
    boolean abandoned;

    /** The nodes in order of elimination. */
    final int[] order;

    /** Each node's parent in the elimination tree, or -1. */
    final int[] parent;

    /** The number of scalar rows of the factor below each node's diagonal block. */
    final int[] below;

    private final int[] sizes;
    private final int[] start;
    private final int[] end;
    private final int[] links;
    private final int[][] cliques;

    /** -1 for a live node, itself for a clique, and otherwise a step towards the clique that absorbed it. */
    private final int[] absorber;

    private final DegreeQueue queue;
    private final int[] marks;
    private final int[] reach;
    private final double mostFlops;
    private int mark;
    private int reached;
    private int degree;
    private int remaining;

    /** A running mean of the degrees of the last few thousand candidates for the least. */
    private double usualDegree;

    MinimumDegree(BlockPattern pattern, Graph graph, double mostFlops) {
        this.mostFlops = mostFlops;
        sizes = pattern.sizes;
        int nodes = sizes.length;
        start = graph.start;
        end = Arrays.copyOfRange(start, 1, nodes + 1);
        links = graph.neighbours.clone();
        cliques = new int[nodes][];
        order = new int[nodes];
        below = new int[nodes];
        marks = new int[nodes];
        reach = new int[nodes];
        parent = new int[nodes];
        Arrays.fill(parent, -1);
        absorber = parent.clone();
        remaining = pattern.dimension();
        queue = new DegreeQueue(nodes, remaining);
        for (int node = nodes - 1; node >= 0; node--) {
            queue.add(node, initialDegree(node));
        }
        int done = 0;
        while (done < nodes && eliminateNext(done)) {
            done++;
        }
        finishDense(done);
    }

    private int initialDegree(int node) {
        int sum = 0;
        for (int e = start[node]; e < end[node]; e++) {
            sum += sizes[links[e]];
        }
        return sum;
    }

    /** Eliminates a node of least degree, unless what is left is nearly dense. */
    private boolean eliminateNext(int step) {
        while (true) {
            Workers.checkInterrupt();
            int node = queue.poll();
            int bound = queue.key(node);
            abandoned = usualDegree > QUICK_UP_TO
                    && Double.BYTES * usualDegree * usualDegree
                            > Runtime.getRuntime().maxMemory();
            // The least degree seldom falls, and each elimination costs its square.
            abandoned |= usualDegree * usualDegree * (remaining - 2 * usualDegree / 3) > mostFlops;
            if (abandoned || bound > DENSE_SHARE * (remaining - sizes[node])) {
                queue.add(node, bound);
                return false;
            }
            explore(node);
            usualDegree += (degree - usualDegree) / 2000;
            if (degree <= bound + (bound > EXACT_UP_TO ? bound / 8 : 0)) {
                order[step] = node;
                eliminate(node);
                return true;
            }
            queue.add(node, degree);
        }
    }

    /** Finds a node's neighbours and degree, and drops the links that have become redundant. */
    private void explore(int node) {
        if (mark == Integer.MAX_VALUE) {
            Arrays.fill(marks, 0);
            mark = 0;
        }
        marks[node] = ++mark;
        reached = 0;
        degree = 0;
        int kept = start[node];
        for (int e = start[node]; e < end[node]; e++) {
            int link = links[e];
            if (absorber[link] >= 0) {
                link = cliqueOf(link);
                if (marks[link] == mark) {
                    continue;
                }
                marks[link] = mark;
                visitAll(cliques[link]);
            }
            links[kept++] = link;
        }
        visitDirect(node, kept);
    }

    /** Visits the live links that no clique covers, and keeps those and the cliques. */
    private void visitDirect(int node, int limit) {
        int kept = start[node];
        for (int e = start[node]; e < limit; e++) {
            int link = links[e];
            if (absorber[link] >= 0 || visit(link)) {
                links[kept++] = link;
            }
        }
        end[node] = kept;
    }

    private void visitAll(int[] members) {
        for (int member : members) {
            visit(member);
        }
    }

    private boolean visit(int node) {
        if (marks[node] == mark) {
            return false;
        }
        marks[node] = mark;
        reach[reached++] = node;
        degree += sizes[node];
        return true;
    }

    private int cliqueOf(int eliminated) {
        int node = eliminated;
        while (absorber[node] != node) {
            absorber[node] = absorber[absorber[node]];
            node = absorber[node];
        }
        return node;
    }

    /** Turns the node that was explored last into a clique. */
    private void eliminate(int node) {
        for (int e = start[node]; e < end[node]; e++) {
            int link = links[e];
            if (absorber[link] >= 0) {
                absorber[link] = node;
                parent[link] = node;
                cliques[link] = NONE;
            }
        }
        absorber[node] = node;
        cliques[node] = Arrays.copyOf(reach, reached);
        below[node] = degree;

        remaining -= sizes[node];
        for (int i = 0; i < reached; i++) {
            int other = reach[i];
            queue.remove(other);
            queue.add(other, Math.max(queue.key(other) - sizes[node], degree - sizes[other]));
        }
    }

    /** Chains the nodes that are left, and hangs each open clique on its first member. */
    private void finishDense(int done) {
        for (int step = done; step < order.length; step++) {
            int node = queue.poll();
            order[step] = node;
            remaining -= sizes[node];
            below[node] = remaining;
            if (step > done) {
                parent[order[step - 1]] = node;
            }
            adoptCliques(node);
        }
    }

    private void adoptCliques(int node) {
        for (int e = start[node]; e < end[node]; e++) {
            if (absorber[links[e]] >= 0) {
                int clique = cliqueOf(links[e]);
                if (parent[clique] < 0) {
                    parent[clique] = node;
                }
            }
        }
    }
}
