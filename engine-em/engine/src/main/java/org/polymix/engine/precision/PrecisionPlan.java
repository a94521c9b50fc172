package org.polymix.engine.precision;

import org.polymix.engine.algebra.ThreadedKernels;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.Problem;
import org.polymix.sparse.BlockSolver;
import org.polymix.sparse.SymbolicCholesky;

/** The pattern of H for one problem, and what its algebra will cost. It is found once, and claims little memory. */
public final class PrecisionPlan {
    public final LevelPattern pattern;

    final Problem problem;
    final Cliques cliques;
    private final SymbolicCholesky symbolic;

    public PrecisionPlan(Problem problem) {
        this.problem = problem;
        cliques = new Cliques(problem.rows, problem.z);
        pattern = new LevelPattern(problem.layout, cliques);
        symbolic = SymbolicCholesky.analyse(pattern.forFactor());
    }

    /** Claims the memory of the back end. */
    public BlockSolver newSolver(ThreadedKernels kernels) {
        return symbolic.newFactor(kernels.dense, kernels.workers);
    }

    /** Returns the floating-point operations of one factor. */
    public double factorOperations() {
        return symbolic.flops();
    }

    /** Returns about how many products with H, each with a solve, cost as much as one factor. */
    public double solvesPerFactor() {
        double entries = (double) symbolic.entries();
        return (factorOperations() / 8 + 10 * entries + 6.0 * pattern.position.length)
                / (4 * entries + 8.0 * problem.z.entries() + 1);
    }

    /** Returns the sets of levels that no chain of rows joins. */
    public ConnectedParts connectedParts() {
        return new ConnectedParts(this);
    }

    boolean isStorable() {
        return !symbolic.isRough() && symbolic.isAddressable();
    }

    /** Returns about how many bytes a fit takes. */
    double bytes() {
        Layout layout = problem.layout;
        double blocks = 2.0 * pattern.effectBlocks[pattern.nodes] + 2.0 * pattern.latentBlocks[pattern.nodes];
        double tall = (2.0 * layout.effects + 2.0 * layout.latent) * layout.size;
        double square = 12.0 * layout.size * layout.size;
        return symbolic.bytes() + 8 * (blocks + tall + square + 10.0 * problem.rows.cells());
    }
}
