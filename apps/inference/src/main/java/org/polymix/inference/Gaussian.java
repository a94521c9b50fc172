package org.polymix.inference;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Matrix;
import org.polymix.api.internal.math.SemidefiniteCholesky;

/** A normal vector of mean zero, whose covariance may be singular. */
final class Gaussian {
    private final double[][] lower;

    /**
     * Factors by Cholesky's method, which unlike an eigendecomposition has no signs that a machine could choose. The
     * library's factors refuse a singular matrix, or lose a small variance beside a large one, as NumericsTest shows.
     */
    Gaussian(Optional<Matrix> covariance, int size, String what) {
        Matrix given = covariance
                .filter(matrix -> matrix.rows() == size && matrix.columns() == size)
                .orElseThrow(() -> new InvalidInputException(
                        "The true covariance of " + what + " must be given, with " + size + " rows and columns."));
        lower = SemidefiniteCholesky.factor(given.toArray(), 1e-12);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double rest = given.get(i, j);
                for (int k = 0; k <= j; k++) {
                    rest -= lower[i][k] * lower[j][k];
                }
                double scale = Math.sqrt(given.get(i, i) * given.get(j, j));
                if (!(Math.abs(given.get(i, j) - given.get(j, i)) <= 1e-9 * scale && Math.abs(rest) <= 1e-5 * scale)) {
                    throw new InvalidInputException(
                            "The true covariance of " + what + " is not symmetric and positive semidefinite.");
                }
            }
        }
    }

    double[] draw(RandomGenerator random) {
        double[] vector = new double[lower.length];
        for (int j = 0; j < vector.length; j++) {
            double normal = random.nextGaussian();
            for (int i = j; i < vector.length; i++) {
                vector[i] += lower[i][j] * normal;
            }
        }
        return vector;
    }
}
