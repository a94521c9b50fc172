package org.polymix.engine.solve;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Spectrum;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.score.Point;

/**
 * What recent steps showed about the true derivative of the score. The information matrix is recomputed at every point,
 * so only its error along each step is remembered, and BFGS updates put that back.
 */
final class Secants {
    /** A longer step says little about the derivative at its end. */
    private static final double LOCAL = 0.3;

    private static final int REMEMBERED = 12;

    private final Deque<double[][]> pairs = new ArrayDeque<>();
    private double @Nullable [][] measuredError;

    void clear() {
        pairs.clear();
        measuredError = null;
    }

    /** Learns from a step between two points; the second has no information if the step was refused. */
    void learn(Information from, Point to, @Nullable Information after) {
        double[] step = Vectors.plus(to.parameters, -1, from.point.parameters);
        double[] scales = from.familyScales();
        if (from.relativeSize(times(step, scales)) > LOCAL) {
            if (after != null) {
                clear();
            }
            return;
        }
        double[] error = Vectors.plus(from.point.score, -1, to.score);
        Vectors.addTo(error, -0.5, Matrices.times(from.matrix, step));
        Vectors.addTo(error, -0.5, Matrices.times(after == null ? from.matrix : after.matrix, step));
        double[] later = after == null ? scales : after.familyScales();
        Arrays.setAll(later, j -> Math.sqrt(later[j] * scales[j]));
        pairs.addLast(new double[][] {times(step, later), times(error, reciprocals(later))});
        if (pairs.size() > REMEMBERED) {
            pairs.removeFirst();
        }
    }

    /** Replaces what was learnt by a derivative that was measured in full. */
    void adopt(Information at, double[][] measured) {
        pairs.clear();
        double[][] error = Matrices.copy(measured);
        Matrices.addTo(error, -1, at.matrix);
        measuredError = Spectrum.scaled(error, reciprocals(at.familyScales()));
    }

    double[][] refine(Information information) {
        double[][] base = Matrices.copy(information.matrix);
        double[] scales = information.familyScales();
        if (measuredError != null) {
            Matrices.addTo(base, 1, Spectrum.scaled(measuredError, scales));
            base = Matrices.cholesky(base) == null ? Spectrum.positive(base, true, 1e-9) : base;
        }
        double[][] refined = Matrices.copy(base);
        for (double[][] pair : pairs) {
            double[] step = times(pair[0], reciprocals(scales));
            update(refined, step, Vectors.plus(times(pair[1], scales), 1, Matrices.times(information.matrix, step)));
        }
        return refined;
    }

    private static double[] times(double[] vector, double[] scales) {
        double[] product = new double[vector.length];
        for (int j = 0; j < product.length; j++) {
            product[j] = vector[j] * scales[j];
        }
        return product;
    }

    private static double[] reciprocals(double[] scales) {
        double[] reciprocals = new double[scales.length];
        for (int j = 0; j < scales.length; j++) {
            reciprocals[j] = 1 / scales[j];
        }
        return reciprocals;
    }

    /** Powell's damping keeps the matrix positive definite where the observed curvature is not. */
    static void update(double[][] matrix, double[] step, double[] observed) {
        double[] predicted = Matrices.times(matrix, step);
        double expected = Vectors.dot(step, predicted);
        double found = Vectors.dot(step, observed);
        if (!(expected > 0)) {
            return;
        }
        double mix = found < 0.2 * expected ? 0.8 * expected / (expected - found) : 1;
        double[] change = Vectors.plus(predicted, mix, Vectors.plus(observed, -1, predicted));
        double curvature = Vectors.dot(step, change);
        for (int i = 0; i < matrix.length; i++) {
            Vectors.addTo(matrix[i], change[i] / curvature, change);
            Vectors.addTo(matrix[i], -predicted[i] / expected, predicted);
        }
    }
}
