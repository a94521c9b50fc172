package org.polymix.engine.precision;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.polymix.engine.algebra.ThreadedKernels;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Related;

/**
 * The precision Q of some related levels, at the parameters last given. Matrices have a row for each level, and are
 * stored by rows.
 */
public abstract sealed class LevelPrecision permits RootLevelPrecision, FactoredLevelPrecision {
    final Related related;
    final ThreadedKernels kernels;
    private double @Nullable [] parameters;
    private double[] values = {};
    private double[][] slopes = {};
    private double[] logDeterminantSlopes = {};

    LevelPrecision(Related related, ThreadedKernels kernels) {
        this.related = related;
        this.kernels = kernels;
    }

    public static LevelPrecision of(Related related, ThreadedKernels kernels) {
        return related.isRoot ? new RootLevelPrecision(related, kernels) : new FactoredLevelPrecision(related, kernels);
    }

    /** Takes the plug-in's values, and returns those of Q. */
    abstract double[] take(double[] given);

    /** Takes the derivative of the plug-in's values, and returns that of Q. */
    abstract double[] slopeOf(double[] given);

    /** Takes the same, and returns the derivative of log |Q|. */
    abstract double logDeterminantSlopeOf(double[] given);

    public abstract double logDeterminant();

    /** Returns Q times a matrix. */
    public abstract double[] times(double[] x, int width);

    /** Returns Q⁻¹ times a matrix. */
    public abstract double[] solved(double[] x, int width);

    /** Turns a standard normal number for each level into a draw with the covariance Q⁻¹. */
    public abstract double[] correlated(double[] normals);

    /** Returns the mean of the diagonal of Q⁻¹. */
    abstract double meanVariance();

    public final LevelPrecision at(double[] own) {
        if (!Arrays.equals(own, parameters)) {
            parameters = null;
            values = take(related.values(own));
            slopes = new double[own.length][];
            logDeterminantSlopes = new double[own.length];
            parameters = own.clone();
        }
        return this;
    }

    /** Returns the lower triangle of Q. */
    public final double[] values() {
        return values;
    }

    /** Returns that of the derivative of Q in one parameter. */
    public final double[] slope(int index) {
        if (slopes[index] == null) {
            double[] given = related.derivative(Objects.requireNonNull(parameters), index);
            logDeterminantSlopes[index] = logDeterminantSlopeOf(given);
            slopes[index] = slopeOf(given);
        }
        return slopes[index];
    }

    public final double logDeterminantSlope(int index) {
        slope(index);
        return logDeterminantSlopes[index];
    }

    /** Returns the variance of a typical level. */
    public final double typicalVariance() {
        return related.typicalVariance.orElseGet(this::meanVariance);
    }

    /** Returns the derivative of Q⁻¹ along a direction, times a matrix x, given Q⁻¹x. */
    public final double[] covarianceSlopeTimes(double[] direction, double[] solved, int width) {
        double[] sum = new double[solved.length];
        for (int j = 0; j < direction.length; j++) {
            if (direction[j] != 0) {
                Vectors.addTo(sum, -direction[j], symmetricTimes(slope(j), solved, width));
            }
        }
        return Vectors.dot(direction, direction) == 0 ? sum : solved(sum, width);
    }

    /** Returns a symmetric matrix on Q's pattern times another. */
    final double[] symmetricTimes(double[] lower, double[] x, int width) {
        double[] product = new double[x.length];
        for (int i = 0; i < related.size; i++) {
            for (int k = related.start[i]; k < related.start[i + 1]; k++) {
                int j = related.column[k];
                Vectors.addTo(product, i * width, lower[k], x, j * width, width);
                if (j != i) {
                    Vectors.addTo(product, j * width, lower[k], x, i * width, width);
                }
            }
        }
        return product;
    }

    /** Returns tr(AB) for two symmetric matrices on Q's pattern. */
    public final double trace(double[] a, double[] b) {
        double sum = 2 * Vectors.dot(a, b);
        for (int i = 1; i <= related.size; i++) {
            sum -= a[related.start[i] - 1] * b[related.start[i] - 1];
        }
        return sum;
    }
}
