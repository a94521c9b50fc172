package org.polymix.engine.work;

import org.jspecify.annotations.Nullable;
import org.polymix.engine.algebra.Machine;
import org.polymix.engine.problem.LevelPattern;
import org.polymix.engine.problem.Problem;
import org.polymix.sparse.NotPositiveDefiniteException;
import org.polymix.sparse.SparseCholesky;

/** H = Λ′Z′WZΛ + I with its factor, and the entries of its inverse that the scores need. */
final class Precision {
    /** Z′WZ. */
    final double[] curvature;

    private final double[] values;
    private final double[] covariance;
    private final LevelAlgebra levels;
    private final @Nullable SparseCholesky factor;
    private double @Nullable [][] traces;
    private boolean factored;

    Precision(Problem problem, Machine machine, LevelAlgebra levels) {
        this.levels = levels;
        LevelPattern pattern = problem.pattern;
        curvature = new double[pattern.effectBlocks[pattern.nodes]];
        covariance = new double[curvature.length];
        values = new double[pattern.latentBlocks[pattern.nodes]];
        factor = problem.symbolic == null ? null : problem.symbolic.newFactor(machine.dense, machine.workers);
    }

    /** Factors H for the present curvature, and tells whether it is positive definite. */
    boolean factor(Lambda lambda) {
        traces = null;
        factored = false;
        levels.precision(lambda, curvature, values);
        try {
            if (factor != null) {
                factor.factor(values);
            }
            factored = true;
        } catch (NotPositiveDefiniteException e) {
            return false;
        }
        return true;
    }

    /** Tells whether there is a factor, perhaps of other parameters, that can precondition. */
    boolean isFactored() {
        return factored;
    }

    double logDeterminant() {
        return factor == null ? 0 : factor.logDeterminant();
    }

    /** Returns V times a vector. */
    double[] solved(double[] latent) {
        double[] x = latent.clone();
        forward(x, 1);
        backward(x, 1);
        return x;
    }

    /** Applies the first half of a solve in place, after which x′x is the quadratic form in V. */
    void forward(double[] x, int width) {
        if (factor != null && width > 0) {
            factor.forward(x, width);
        }
    }

    void backward(double[] x, int width) {
        if (factor != null && width > 0) {
            factor.backward(x, width);
        }
    }

    /** Returns C on the pattern of levels. It must not be changed. */
    double[] covariance(Lambda lambda) {
        traces(lambda);
        return covariance;
    }

    /** Returns, for each group, the sum of its diagonal blocks of Z′WZΛV. */
    double[][] traces(Lambda lambda) {
        if (traces == null) {
            if (factor != null) {
                factor.selectedInverse(values);
            }
            traces = levels.covariance(lambda, curvature, values, covariance);
        }
        return traces;
    }
}
