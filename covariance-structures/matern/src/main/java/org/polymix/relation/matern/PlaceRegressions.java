package org.polymix.relation.matern;

import java.util.Arrays;
import org.polymix.api.math.Cholesky;

/**
 * Regressions of places on those before them, from their correlations C = LL′. It is a workspace, for one set after
 * another.
 */
final class PlaceRegressions {
    private final double[][] at;
    private final MaternKernel kernel;
    private final double rate;
    private final double[][] correlations;
    private final Cholesky lower;

    /** The derivative of C in the log range, below the diagonal. It has no rows if it is not wanted. */
    private final double[][] slope;

    PlaceRegressions(Locations places, MaternKernel kernel, double range, int most, boolean sloped) {
        at = places.at;
        this.kernel = kernel;
        rate = kernel.rate(range);
        correlations = new double[most][];
        lower = new Cholesky(most);
        slope = new double[sloped ? most : 0][];
        Arrays.setAll(correlations, i -> new double[i + 1]);
        Arrays.setAll(slope, i -> new double[i]);
    }

    void factor(int[] levels) {
        for (int i = 0; i < levels.length; i++) {
            double[] row = correlations[i];
            for (int j = 0; j < i; j++) {
                double a = rate * Locations.distance(at[levels[i]], at[levels[j]]);
                row[j] = kernel.correlation(a);
                if (slope.length > 0) {
                    slope[i][j] = row[j] * kernel.elasticity(a);
                }
            }
            row[i] = 1;
        }
        lower.factor(correlations, levels.length);
    }

    /** Writes row i of R = L⁻¹. */
    void root(int i, double[] row) {
        Arrays.fill(row, 0, i, 0);
        row[i] = 1;
        lower.backward(row, i + 1);
    }

    /**
     * Writes the derivative of row i of R. That is −Φ(RĊR′)R, where Φ keeps the lower triangle and half the diagonal.
     */
    void rootSlope(int i, double[] root, double[] row) {
        for (int j = 0; j <= i; j++) {
            row[j] = -dot(slope[j], root, j);
            subtract(row, root[j], slope[j], j);
        }
        lower.forward(row, i + 1);
        row[i] /= 2;
        lower.backward(row, i + 1);
    }

    /** Writes the weights of the factored levels for a point, and returns the variance that they leave. */
    double regress(int[] levels, double[] point, double[] weights) {
        for (int j = 0; j < levels.length; j++) {
            weights[j] = kernel.correlation(rate * Locations.distance(point, at[levels[j]]));
        }
        lower.forward(weights, levels.length);
        double left = 1 - dot(weights, weights, levels.length);
        lower.backward(weights, levels.length);
        return Math.max(left, 0);
    }

    private static void subtract(double[] from, double times, double[] x, int size) {
        for (int k = 0; k < size; k++) {
            from[k] -= times * x[k];
        }
    }

    private static double dot(double[] x, double[] y, int size) {
        double even = 0;
        double odd = size % 2 == 1 ? x[size - 1] * y[size - 1] : 0;
        for (int k = 1; k < size; k += 2) {
            even += x[k - 1] * y[k - 1];
            odd += x[k] * y[k];
        }
        return even + odd;
    }
}
