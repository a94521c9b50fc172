package org.polymix.engine.precision;

import org.jspecify.annotations.Nullable;
import org.polymix.api.fit.Algebra;
import org.polymix.engine.algebra.ThreadedKernels;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.Problem;
import org.polymix.iterative.IterativeSolver;
import org.polymix.sparse.BlockPattern;
import org.polymix.sparse.BlockSolver;
import org.polymix.sparse.SymbolicCholesky;

/** The pattern of H for one problem, and what its algebra will cost. It is found once, and claims little memory. */
public final class PrecisionPlan {
    /** A factor is quick up to so many operations, or so many for each entry of H, which iteration must visit too. */
    private static final double QUICK = 6e10;

    private static final double QUICK_FOR_ENTRY = 1e4;

    public final LevelPattern pattern;

    final Problem problem;
    final Cliques cliques;
    private final BlockPattern blocks;

    /** The analysis of the factor, or null for iterative algebra. */
    private final @Nullable SymbolicCholesky symbolic;

    public PrecisionPlan(Problem problem, Algebra algebra) {
        this.problem = problem;
        cliques = new Cliques(problem.rows, problem.z);
        pattern = new LevelPattern(problem.layout, cliques);
        blocks = pattern.forFactor();
        symbolic = switch (algebra) {
            case DIRECT -> SymbolicCholesky.analyse(blocks);
            case ITERATIVE -> null;
            case AUTO ->
                SymbolicCholesky.analyse(blocks, Math.max(QUICK, QUICK_FOR_ENTRY * blocks.valueCount()))
                        .filter(found -> found.bytes()
                                < Math.max(
                                        IterativeSolver.bytes(blocks),
                                        Runtime.getRuntime().maxMemory() / 2.0))
                        .orElse(null);
        };
    }

    public Algebra algebra() {
        return symbolic == null ? Algebra.ITERATIVE : Algebra.DIRECT;
    }

    /** Claims the memory of the back end. */
    public BlockSolver newSolver(ThreadedKernels kernels) {
        return symbolic == null
                ? new IterativeSolver(blocks, pattern.group, kernels.dense, kernels.workers)
                : symbolic.newFactor(kernels.dense, kernels.workers);
    }

    /** Returns the floating-point operations of one factor, or of the passes over H that stand in for it. */
    public double factorOperations() {
        return symbolic == null ? 1e3 * blocks.valueCount() : symbolic.flops();
    }

    /** Returns about how many products with H, each with a solve, cost as much as one factor. */
    public double solvesPerFactor() {
        if (symbolic == null) {
            return 0;
        }
        double entries = (double) symbolic.entries();
        return (factorOperations() / 8 + 10 * entries + 6.0 * pattern.position.length)
                / (4 * entries + 8.0 * problem.z.entries() + 1);
    }

    /** Returns the sets of levels that no chain of rows joins. */
    public ConnectedParts connectedParts() {
        return new ConnectedParts(this);
    }

    boolean isStorable() {
        return symbolic == null || (!symbolic.isRough() && symbolic.isAddressable());
    }

    /** Returns about how many bytes a fit takes. */
    double bytes() {
        Layout layout = problem.layout;
        double values = 2.0 * pattern.effectBlocks[pattern.nodes] + 2.0 * pattern.latentBlocks[pattern.nodes];
        double tall = (2.0 * layout.effects + 2.0 * layout.latent) * layout.size;
        double square = 12.0 * layout.size * layout.size;
        return (symbolic == null ? IterativeSolver.bytes(blocks) : symbolic.bytes())
                + 8 * (values + tall + square + 10.0 * problem.rows.cells());
    }
}
