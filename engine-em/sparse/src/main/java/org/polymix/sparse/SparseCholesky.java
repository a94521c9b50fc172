package org.polymix.sparse;

import org.jspecify.annotations.Nullable;
import org.polymix.dense.Dense;
import org.polymix.dense.Workers;

/**
 * The Cholesky factor of a matrix H with a fixed pattern. It reuses its buffers from one factorization to the next. */
public final class SparseCholesky implements BlockSolver {
    private final FactorIndex index;
    private final Dense dense;
    private final Workers workers;
    private final Scratch[] scratches;
    private final double[] factor;
    private final Factorization factorization;
    private final Substitution substitution;
    private final VectorSubstitution vectorSubstitution;
    private @Nullable Inversion inversion;
    private boolean factored;

    SparseCholesky(FactorIndex index, Dense dense, Workers workers) {
        this.index = index;
        this.dense = dense;
        this.workers = workers;
        Supernodes supernodes = index.supernodes;
        scratches = new Scratch[workers.threads()];
        for (int worker = 0; worker < scratches.length; worker++) {
            scratches[worker] = new Scratch(index.links);
        }
        factor = new double[supernodes.offset[supernodes.count]];
        factorization = new Factorization(index, dense, workers, scratches, factor);
        substitution = new Substitution(supernodes, dense, workers, scratches, factor);
        vectorSubstitution = new VectorSubstitution(supernodes, dense, factor);
    }

    @Override
    public void factor(double[] values) {
        requireLength(values, index.valuePositions.length);
        factored = false;
        factorization.run(values);
        substitution.forget();
        factored = true;
    }

    @Override
    public double logDeterminant() {
        requireFactor();
        Supernodes supernodes = index.supernodes;
        double sum = 0;
        double product = 1;
        for (int s = 0; s < supernodes.count; s++) {
            int step = supernodes.height(s) + 1;
            for (int at = supernodes.offset[s], left = supernodes.width(s); left > 0; at += step, left--) {
                // One logarithm serves many pivots. Each is a square root, so within these bounds nothing overflows.
                product *= factor[at];
                if (product > 1e100 || product < 1e-100) {
                    sum += Math.log(product);
                    product = 1;
                }
            }
        }
        return 2 * (sum + Math.log(product));
    }

    /** Replaces the dimension by columns matrix B with H⁻¹B. */
    public void solve(double[] x, int columns) {
        substitute(x, columns, true, true);
    }

    @Override
    public double[] forward(double[] x, int columns) {
        substitute(x, columns, true, false);
        return x;
    }

    @Override
    public HalfSolved forward(SparseColumns b) {
        requireFactor();
        return b.width > 1 ? substitution.forward(b) : HalfSolved.dense(this, b);
    }

    @Override
    public void backward(double[] x, int columns) {
        substitute(x, columns, false, true);
    }

    @Override
    public void selectedInverse(double[] out) {
        requireFactor();
        requireLength(out, index.valuePositions.length);
        if (inversion == null) {
            inversion = new Inversion(index, dense, workers, scratches, factor);
        }
        inversion.run(out);
    }

    private void substitute(double[] x, int columns, boolean forward, boolean backward) {
        requireFactor();
        if (columns < 0) {
            throw new IllegalArgumentException("The number of columns is " + columns);
        }
        requireLength(x, (long) columns * index.supernodes.original.length);
        if (columns > 1) {
            substitution.run(x, columns, forward, backward);
        }
        if (columns == 1 && forward) {
            vectorSubstitution.forward(x);
        }
        if (columns == 1 && backward) {
            vectorSubstitution.backward(x);
        }
    }

    private void requireFactor() {
        if (!factored) {
            throw new IllegalStateException("There is no factor: none was computed, or the last attempt failed");
        }
    }

    private static void requireLength(double[] array, long length) {
        if (array.length < length) {
            throw new IllegalArgumentException("The array has " + array.length + " values but needs " + length);
        }
    }
}
