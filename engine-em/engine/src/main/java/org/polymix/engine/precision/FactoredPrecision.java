package org.polymix.engine.precision;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.polymix.api.model.SparseMatrix;
import org.polymix.engine.algebra.InfeasibleException;
import org.polymix.engine.algebra.ThreadedKernels;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Block;
import org.polymix.iterative.StalledException;
import org.polymix.sparse.BlockSolver;
import org.polymix.sparse.NotPositiveDefiniteException;
import org.polymix.sparse.SparseColumns;

/** H on the pattern of levels, with a back end for its solves and the entries of its inverse. */
public final class FactoredPrecision implements Precision {
    private final LevelPattern pattern;
    private final List<Block> groups;
    private final RowAlgebra rows;
    private final LevelAlgebra levels;
    private final BlockSolver solver;
    private final LatentPrecision latentPrecision;
    private final ThreadedKernels kernels;

    /** Z′WZ and C, over effects. */
    private final double[] curvature;

    private final double[] covariance;

    /** H, and later V, over latent variables. */
    private final double[] values;

    private @Nullable Lambda lambda;
    private double @Nullable [][] traces;
    private boolean factored;

    public FactoredPrecision(PrecisionPlan plan, ThreadedKernels kernels) {
        this.kernels = kernels;
        pattern = plan.pattern;
        groups = plan.problem.layout.groups;
        rows = new RowAlgebra(plan, kernels);
        levels = new LevelAlgebra(plan, kernels);
        curvature = new double[pattern.effectBlocks[pattern.nodes]];
        covariance = new double[curvature.length];
        values = new double[pattern.latentBlocks[pattern.nodes]];
        solver = plan.newSolver(kernels);
        latentPrecision = new LatentPrecision(plan, kernels);
    }

    /** Takes the cells of a new W. */
    public void setWeights(double[] w) {
        rows.assemble(w, curvature);
    }

    /** Takes a multiple of the last W, which needs no pass over the rows. */
    public void scaleWeights(double ratio) {
        Vectors.scale(curvature, ratio);
    }

    /** Factors H for the present weights, and tells whether it is positive definite. */
    public boolean factor(Lambda factors) {
        lambda = factors;
        traces = null;
        levels.precision(factors, curvature, values);
        latentPrecision.addTo(values);
        try {
            solver.factor(values);
            factored = true;
        } catch (NotPositiveDefiniteException e) {
            factored = false;
        }
        return factored;
    }

    /** Tells whether there is a factor, perhaps of other parameters, that can precondition. */
    public boolean isFactored() {
        return factored;
    }

    @Override
    public double[] solved(double[] latent) {
        double[] x = latent.clone();
        forward(x, 1);
        backward(x, 1);
        return x;
    }

    @Override
    public double[] forward(double[] x, int width) {
        return iterating(() -> solver.forward(x, width));
    }

    @Override
    public HalfSolution forward(SparseColumns b) {
        return new HalfSolution(b, iterating(() -> solver.forward(b)), kernels);
    }

    @Override
    public void backward(double[] x, int width) {
        solver.backward(x, width);
    }

    @Override
    public double[] roughlySolved(double[] latent) {
        return iterating(() -> solver.roughlySolved(latent));
    }

    @Override
    public LatentPrecision latentPrecision() {
        return latentPrecision;
    }

    @Override
    public void addRelationScore(double[] score) {
        traces();
        latentPrecision.addTraceScore(values, score);
    }

    @Override
    public double logDeterminant() {
        return iterating(solver::logDeterminant) - latentPrecision.logDeterminant();
    }

    @Override
    public double[][] traces() {
        if (traces == null) {
            traces = iterating(this::invert);
        }
        return traces;
    }

    private double[][] invert() {
        solver.selectedInverse(values);
        double[][] sums = levels.covariance(Objects.requireNonNull(lambda), curvature, values, covariance);
        solver.sampling().ifPresent(sampling -> {
            for (int g = 0; g < sums.length; g++) {
                sums[g] = SampledTraces.improved(
                        this, groups.get(g), Objects.requireNonNull(lambda).factors[g], sums[g], sampling.shrinkage(g));
            }
        });
        return sums;
    }

    /** Iteration finds out only as it goes that a matrix is too much for it. */
    private static <T> T iterating(Supplier<T> work) {
        try {
            return work.get();
        } catch (StalledException e) {
            throw new InfeasibleException(e.getMessage() + ", which {algebra = direct} would avoid");
        } catch (NotPositiveDefiniteException e) {
            throw new InfeasibleException("the precision of the effects is not positive definite");
        }
    }

    @Override
    public Optional<BlockSolver.Sampling> sampling() {
        return solver.sampling();
    }

    @Override
    public void refine(double error) {
        solver.sampling()
                .ifPresent(sampling -> iterating(() -> {
                    traces = null;
                    sampling.refine(error);
                    return sampling;
                }));
    }

    @Override
    public EffectCovariance covariance() {
        traces();
        return new EffectCovariance(pattern, rows, levels, covariance);
    }

    @Override
    public double[] curvatureTimes(double[] effects, int width) {
        return levels.multiply(curvature, effects, width);
    }

    @Override
    public double curvature(Block group, int level, int i, int j) {
        return curvature[pattern.diagonal(group, level) + i * group.structure.rows + j];
    }

    @Override
    public SparseMatrix lowerTriangle() {
        double[] h = new double[values.length];
        levels.precision(Objects.requireNonNull(lambda), curvature, h);
        latentPrecision.addTo(h);
        int size = pattern.latentStart[pattern.nodes];
        SparseMatrix.Builder lower = SparseMatrix.builder(size).reserve(size + 1, h.length);
        for (int node = 0; node < pattern.nodes; node++) {
            for (int i = 0; i < pattern.latent(node); i++) {
                int block = pattern.latentBlocks[node];
                for (int e = pattern.linkStart[node]; e < pattern.linkStart[node + 1]; e++) {
                    int other = pattern.link[e];
                    int width = pattern.latent(other);
                    for (int j = 0; j < (other == node ? i + 1 : width); j++) {
                        lower.add(pattern.latentStart[other] + j, h[block + i * width + j]);
                    }
                    block += pattern.latent(node) * width;
                }
                lower.endRow();
            }
        }
        return lower.build();
    }
}
