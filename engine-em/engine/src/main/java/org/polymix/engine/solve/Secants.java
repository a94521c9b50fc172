package org.polymix.engine.solve;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.DoubleStream;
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
        if (from.relativeSize(scaledStep(from, step, 1)) > LOCAL) {
            if (after != null) {
                clear();
            }
            return;
        }
        double[] error = Vectors.plus(from.point.score, -1, to.score);
        Vectors.addTo(error, -0.5, Matrices.times(from.matrix, step));
        Vectors.addTo(error, -0.5, Matrices.times(after == null ? from.matrix : after.matrix, step));
        Information later = after == null ? from : after;
        pairs.addLast(new double[][] {
            scaledStep(later, scaledStep(from, step, 0.5), 0.5),
            scaledScore(later, scaledScore(from, error, -0.5), -0.5)
        });
        if (pairs.size() > REMEMBERED) {
            pairs.removeFirst();
        }
    }

    /** Replaces what was learnt by a derivative that was measured in full. */
    void adopt(Information at, double[][] measured) {
        pairs.clear();
        double[][] error = Matrices.copy(measured);
        Matrices.addTo(error, -1, at.matrix);
        measuredError = scaledCurvature(at, error, -1);
    }

    double[][] refine(Information information) {
        double[][] base = Matrices.copy(information.matrix);
        if (measuredError != null) {
            Matrices.addTo(base, 1, scaledCurvature(information, measuredError, 1));
            if (Matrices.cholesky(base) == null) {
                Axes axes = information.axes;
                base = axes.curvatureFrom(Spectrum.positive(axes.curvatureAlong(base), true, 1e-9));
            }
        }
        double[][] refined = Matrices.copy(base);
        for (double[][] pair : pairs) {
            double[] step = scaledStep(information, pair[0], -1);
            double[] error = scaledScore(information, pair[1], 1);
            update(refined, step, Vectors.plus(error, 1, Matrices.times(information.matrix, step)));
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

    /** This and the next two multiply along each axis by a power of its {@link Information#familyScales scale}. */
    private static double[] scaledStep(Information at, double[] step, double power) {
        return at.axes.stepFrom(times(at.axes.stepAlong(step), scales(at, power)));
    }

    private static double[] scaledScore(Information at, double[] score, double power) {
        return at.axes.scoreFrom(times(at.axes.scoreAlong(score), scales(at, power)));
    }

    private static double[][] scaledCurvature(Information at, double[][] curvature, double power) {
        return at.axes.curvatureFrom(Spectrum.scaled(at.axes.curvatureAlong(curvature), scales(at, power)));
    }

    private static double[] scales(Information at, double power) {
        return DoubleStream.of(at.familyScales())
                .map(scale -> Math.pow(scale, power))
                .toArray();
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
