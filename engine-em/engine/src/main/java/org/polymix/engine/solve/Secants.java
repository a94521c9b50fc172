package org.polymix.engine.solve;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.polymix.engine.algebra.Small;
import org.polymix.engine.algebra.Spectrum;
import org.polymix.engine.algebra.Vectors;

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
        if (from.relativeSize(step) > LOCAL) {
            if (after != null) {
                clear();
            }
            return;
        }
        double[] error = Vectors.plus(from.point.score, -1, to.score);
        Vectors.addTo(error, -0.5, Small.times(from.matrix, step));
        Vectors.addTo(error, -0.5, Small.times(after == null ? from.matrix : after.matrix, step));
        pairs.addLast(new double[][] {step, error});
        if (pairs.size() > REMEMBERED) {
            pairs.removeFirst();
        }
    }

    /** Replaces what was learnt by a derivative that was measured in full. */
    void adopt(Information at, double[][] measured) {
        pairs.clear();
        measuredError = Small.copy(measured);
        Small.addTo(measuredError, -1, at.matrix);
    }

    double[][] refine(Information information) {
        double[][] base = Small.copy(information.matrix);
        if (measuredError != null) {
            Small.addTo(base, 1, measuredError);
            base = Small.cholesky(base) == null ? Spectrum.positive(base, true, 1e-9) : base;
        }
        double[][] refined = Small.copy(base);
        for (double[][] pair : pairs) {
            update(refined, pair[0], Vectors.plus(pair[1], 1, Small.times(information.matrix, pair[0])));
        }
        return refined;
    }

    /** Powell's damping keeps the matrix positive definite where the observed curvature is not. */
    static void update(double[][] matrix, double[] step, double[] observed) {
        double[] predicted = Small.times(matrix, step);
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
