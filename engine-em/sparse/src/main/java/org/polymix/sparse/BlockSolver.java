package org.polymix.sparse;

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

    /** Does the first half of a solve: B becomes an X with X'X = B'H⁻¹B. */
    void forward(double[] x, int columns);

    /** Does the second half of a solve. It turns independent standard normals into draws with variance H⁻¹. */
    void backward(double[] x, int columns);

    /** Writes the entries of H⁻¹ on the pattern, in the layout of the values. The solver stays usable. */
    void selectedInverse(double[] out);
}
