package org.polymix.sparse;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polymix.dense.Dense;
import org.polymix.dense.Workers;

/**
 * The ordering and the supernodes of a pattern. It is immutable and safe to share. The analysis takes memory in
 * proportion to the pattern; whatever grows with the factor waits for the first {@link #newFactor}.
 */
public final class SymbolicCholesky {
    /** The most scatter positions to tabulate. */
    private static final long LARGEST_TABLE = 16_000_000;

    /** A factor with this much dense work, repeated over a fit, repays compiling the fast kernels. */
    private static final double WARM_UP_FLOPS = 1e7;

    private final BlockPattern pattern;
    private final Graph graph;
    private final EliminationTree tree;
    private final Cost cost;
    private final boolean rough;
    private final long largestTable;
    private @Nullable FactorIndex index;

    SymbolicCholesky(BlockPattern pattern, long largestTable) {
        this(pattern, largestTable, Double.POSITIVE_INFINITY);
    }

    private SymbolicCholesky(BlockPattern pattern, long largestTable, double mostFlops) {
        this.pattern = pattern;
        this.largestTable = largestTable;
        graph = new Graph(pattern);
        MinimumDegree ordering = new MinimumDegree(pattern, graph, mostFlops);
        rough = ordering.abandoned;
        tree = new EliminationTree(pattern.sizes, ordering);
        cost = new Cost(tree);
    }

    /** Orders a pattern to reduce fill, and finds its supernodes. */
    public static SymbolicCholesky analyse(BlockPattern pattern) {
        return new SymbolicCholesky(pattern, LARGEST_TABLE);
    }

    /** Does the same, but gives up as soon as it is plain that a factor would take more operations than this. */
    public static Optional<SymbolicCholesky> analyse(BlockPattern pattern, double mostFlops) {
        return Optional.of(new SymbolicCholesky(pattern, LARGEST_TABLE, mostFlops))
                .filter(found -> !found.rough && found.flops() <= mostFlops);
    }

    /** Returns the floating-point operations of one factorization. A selected inverse takes about twice as many. */
    public double flops() {
        return cost.flops;
    }

    /** Returns the number of entries of L, counting the zeros that supernodes store. */
    public long entries() {
        return cost.entries;
    }

    /** Estimates from above what a factor and its selected inverse allocate on two threads, index arrays included. */
    public long bytes() {
        long table = (long) Math.min((double) largestTable, cost.flops);
        long indices = 6 * cost.rowIndices + table + pattern.valueCount() + 20L * pattern.dimension();
        long scratch = 4L * (cost.widest + Substitution.MOST_COLUMNS) * cost.tallest;
        return Double.BYTES * (2 * cost.stored + scratch) + Integer.BYTES * indices;
    }

    /** Tells whether the factor is within the length of a Java array, which no size of heap can raise. */
    public boolean isAddressable() {
        return cost.stored <= Supernodes.LONGEST_ARRAY;
    }

    /**
     * Allocates a factor, for use by one thread at a time.
     *
     * @throws IllegalStateException unless {@link #isAddressable()}
     */
    public SparseCholesky newFactor(Dense dense, Workers workers) {
        if (!isAddressable()) {
            throw new IllegalStateException("The factor has " + cost.stored + " values, more than an array can hold");
        }
        if (cost.denseFlops > WARM_UP_FLOPS) {
            dense.warmUp();
        }
        return new SparseCholesky(index(), dense, workers);
    }

    private synchronized FactorIndex index() {
        if (index == null) {
            index = new FactorIndex(pattern, graph, tree, cost, largestTable);
        }
        return index;
    }

    /** Tells whether the factor was seen early to exceed the heap, so that its figures are only upper bounds. */
    public boolean isRough() {
        return rough;
    }
}
