package org.polymix.sparse;

import java.util.Optional;

/**
 * A back end for a positive definite matrix H with a fixed {@link BlockPattern}. It is for one calling thread at a
 * time. Right-hand sides are row-major, with their rows in the pattern's order.
 */
public interface BlockSolver {
    /**
     * Takes the matrix with the given values, in the pattern's layout. They are not changed.
     *
     * @throws NotPositiveDefiniteException also if a value is not finite; the solver is then unusable until the next
     *     success
     */
    void factor(double[] values);

    /** Returns log |H|. */
    double logDeterminant();

    /** Does the first half of a solve, in which B becomes X. Returns a Y with Y'X = B'H⁻¹B, which may be X itself. */
    double[] forward(double[] x, int columns);

    /** Does the same for a sparse B, which is not changed. */
    default HalfSolved forward(SparseColumns b) {
        return HalfSolved.dense(this, b);
    }

    /**
     * Does the second half of a solve. With a Cholesky factor, it turns standard normals into draws of variance H⁻¹.
     */
    void backward(double[] x, int columns);

    /** Returns H⁻¹ times a vector, to three digits or more. */
    default double[] roughlySolved(double[] vector) {
        double[] x = vector.clone();
        forward(x, 1);
        backward(x, 1);
        return x;
    }

    /** Writes the entries of H⁻¹ on the pattern, in the layout of the values. The solver stays usable. */
    void selectedInverse(double[] out);

    /** Returns what there is to know of the error, if the determinant and the inverse are estimated from samples. */
    default Optional<Sampling> sampling() {
        return Optional.empty();
    }

    /** The estimates for the present matrix. */
    interface Sampling {
        /**
         * Returns the sum of I − H⁻¹ over one group's diagonal blocks, with less noise than the selected inverse has.
         */
        double[] shrinkage(int group);

        /** Returns the largest error of those sums, in standard deviations of the scores that they enter. */
        double scoreError();

        /** Returns the relative error that nearly all single variances stay within. */
        double varianceError();

        /** Returns the standard error of the log-determinant. */
        double logDeterminantError();

        /**
         * Estimates again from more samples: as many as cost little, and more towards this error of the
         * log-determinant.
         */
        void refine(double error);
    }
}
