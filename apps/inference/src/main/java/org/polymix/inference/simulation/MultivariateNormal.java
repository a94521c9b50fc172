package org.polymix.inference.simulation;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Matrix;
import org.polymix.api.math.SemidefiniteCholesky;

/** A normal vector of mean zero, whose covariance may be singular. */
public final class MultivariateNormal {
    private final double[][] lower;

    /**
     * Factors by Cholesky's method, which unlike an eigendecomposition has no signs that a machine could choose. The
     * library's factors refuse a singular matrix, or lose a small variance beside a large one, as NumericsTest shows.
     */
    public MultivariateNormal(Optional<Matrix> covariance, int size, String what) {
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

    public double[] draw(RandomGenerator random) {
        double[] normals = normals(random);
        double[] vector = new double[lower.length];
        Arrays.setAll(vector, i -> component(i, normals));
        return vector;
    }

    /** Returns the standard normal numbers that make one vector. */
    double[] normals(RandomGenerator random) {
        double[] normals = new double[lower.length];
        Arrays.setAll(normals, j -> random.nextGaussian());
        return normals;
    }

    /** Returns one entry of the vector, so that a unit with few of many components pays only for those. */
    double component(int index, double[] normals) {
        double sum = 0;
        for (int j = 0; j <= index; j++) {
            sum += lower[index][j] * normals[j];
        }
        return sum;
    }
}
