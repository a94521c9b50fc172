package org.polymix.engine.posterior;

import java.util.Arrays;
import java.util.Objects;
import org.polymix.engine.algebra.ThreadedKernels;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.BlockChange;
import org.polymix.engine.problem.Part;
import org.polymix.engine.problem.Related;
import org.polymix.engine.problem.ResidualUnits;
import org.polymix.engine.problem.Rows;

/**
 * The residual covariance of one Gaussian response. A unit's is divided by the square roots of its rows' weights on
 * both sides.
 */
public abstract sealed class NormalErrors permits PatternErrors, RelatedErrors {
    public final Block block;
    final Part part;
    final int firstUnit;
    final int endUnit;
    final Rows rows;
    final ResidualUnits units;

    /** The square root of each row's weight. */
    final double[] root;

    /** That of the covariance of all rows, without their weights. */
    double logDeterminant;

    private final double constant;

    NormalErrors(Part part, Rows rows) {
        this.part = part;
        this.rows = rows;
        block = Objects.requireNonNull(part.residual);
        units = Objects.requireNonNull(part.outcome.units);
        firstUnit = part.firstUnit;
        endUnit = firstUnit + block.count;
        root = new double[part.endRow - part.firstRow];
        double sum = -0.5 * root.length * Math.log(2 * Math.PI);
        Arrays.fill(root, 1);
        if (part.outcome.response.hasWeights()) {
            for (int i = 0; i < root.length; i++) {
                root[i] = Math.sqrt(rows.weight[part.firstRow + i]);
                sum += Math.log(root[i]);
            }
        }
        constant = sum;
    }

    static NormalErrors of(Part part, Rows rows, ThreadedKernels kernels) {
        Related related = Objects.requireNonNull(part.residual).related;
        return related == null ? new PatternErrors(part, rows) : new RelatedErrors(part, rows, related, kernels);
    }

    /** Writes this response's cells of W. */
    abstract void update(double[] parameters, double[] w);

    /** Returns the log-density apart from its quadratic form. */
    final double logNormalizer() {
        return constant - logDeterminant / 2;
    }

    /**
     * Returns the score for the structure's factor, given the cells of the residuals' expected products. That for a
     * relation's parameters is added to the vector.
     */
    public abstract double[][] score(double[] moments, double[] score);

    /**
     * Returns the share of each component's residual variance that the posterior variance of η leaves over. It tends to
     * zero when the effects come to reproduce the data, which is how a residual variance reaches its boundary.
     */
    public abstract double[] freeShare(double[] variances);

    /** Adds a change of the covariance, times a vector over all rows, to another. */
    public abstract void addVariate(BlockChange change, double[] weighted, double[] variate);
}
