package org.polymix.engine.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polymix.api.spi.Shape;
import org.polymix.engine.algebra.InfeasibleException;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.SingularValues;
import org.polymix.engine.algebra.Spectrum;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Structure;

/**
 * One covariance block at one point, measured in a way that does not depend on units. The metric M is a level's mean
 * information, so Λ′MΛ is the ratio of signal to noise in one level. For residuals M is one over each variance.
 */
public final class Geometry {
    /** A direction whose ratio of signal to noise is below this has no variance. */
    public static final double VANISHED = 1e-5;

    public final Block block;
    public final double[][] factor;
    public final double[][][] slopes;
    public final double[][] metric;

    /** tr(dΛ′ M dΛ) for each pair of parameters. */
    final double[][] slopeMetric;

    private final double[] own;

    Geometry(Block block, double[] parameters, double @Nullable [][] levelInformation) {
        this.block = block;
        own = block.of(parameters);
        factor = block.structure.factor(own);
        slopes = block.structure.derivatives(own);
        metric = levelInformation == null
                ? new double[factor.length][factor.length]
                : Spectrum.positive(levelInformation, true, 1e-12);
        if (levelInformation == null) {
            for (int i = 0; i < factor.length; i++) {
                double variance = Vectors.dot(factor[i], factor[i]);
                metric[i][i] = variance > 0 ? 1 / variance : 0;
            }
        }
        slopeMetric = pairs(slopes, metric);
    }

    /** Returns tr(A′WB) for each pair of some matrices. */
    static double[][] pairs(double[][][] matrices, double[][] weight) {
        double[][] result = new double[matrices.length][matrices.length];
        for (int j = 0; j < matrices.length; j++) {
            double[][] weighted = Matrices.times(weight, matrices[j]);
            for (int k = 0; k <= j; k++) {
                result[j][k] = Matrices.inner(matrices[k], weighted);
                result[k][j] = result[j][k];
            }
        }
        return result;
    }

    /** Returns the length of a matrix shaped like Λ. */
    double length(double[][] matrix) {
        return Math.sqrt(Math.max(0, Matrices.inner(matrix, Matrices.times(metric, matrix))));
    }

    /** Returns the size of a step in this block's parameters, against Λ itself or against the noise if that is more. */
    public double relativeSize(double[] step) {
        double linear = Math.sqrt(Math.max(0, Matrices.quadratic(slopeMetric, step)));
        double reference = Math.max(1, length(factor));
        if (!(linear < 10 * reference)) {
            return linear / reference;
        }
        try {
            double[][] change = block.structure.factor(Vectors.plus(own, 1, step));
            Matrices.addTo(change, -1, factor);
            return Math.max(linear, length(change)) / reference;
        } catch (InfeasibleException e) {
            return 10;
        }
    }

    /** Returns the eigenvalues of Λ′MΛ with their directions. */
    public Spectrum signal() {
        return new Spectrum(Matrices.sandwich(Matrices.transposed(factor), metric));
    }

    /**
     * Returns the curvature that the map from parameters to Γ adds: −tr(G d²Γ), with G the gradient in Γ. Where a
     * variance is zero it is all the curvature there is. G follows from S = 2GΛ along the range of Λ.
     */
    double[][] mapCurvature(double[][] score) {
        SingularValues svd = new SingularValues(factor);
        double[][] turned = Matrices.times(Matrices.times(Matrices.transposed(svd.left), score), svd.right);
        double[] d = svd.lengths;
        double floor = 1e-22 * svd.longest() * svd.longest() + Double.MIN_NORMAL;
        double[][] gradient = new double[d.length][d.length];
        for (int i = 0; i < d.length; i++) {
            for (int j = 0; j < svd.right.length; j++) {
                double share = turned[i][j] * d[j] / (d[i] * d[i] + d[j] * d[j] + floor);
                gradient[i][j] -= share;
                gradient[j][i] -= share;
            }
        }
        double[][] curvature = pairs(slopes, Matrices.sandwich(svd.left, gradient));
        boolean linearMap = block.structure.invariance == Shape.Invariance.LINEAR;
        if (!linearMap) {
            for (int j = 0; j < own.length; j++) {
                addSecondDerivative(curvature[j], j, score);
            }
        }
        return Matrices.symmetric(curvature);
    }

    private void addSecondDerivative(double[] row, int j, double[][] score) {
        if (slopeMetric[j][j] > 0) {
            double step = Math.min(1e-4 / Math.sqrt(slopeMetric[j][j]), 1e-4 * Math.max(1, Math.abs(own[j])));
            double[] moved = own.clone();
            moved[j] += step;
            double[][][] others = block.structure.derivatives(moved);
            for (int k = 0; k < row.length; k++) {
                Matrices.addTo(others[k], -1, slopes[k]);
                row[k] -= Matrices.inner(score, others[k]) / step;
            }
        }
    }

    /** Returns the directions in the parameters that move Λ but, to first order, not Γ. Each has length 1. */
    List<double[]> missingDirections() {
        double[][] root = Matrices.transposed(Matrices.forcedCholesky(metric));
        double[][][] changes = new double[slopes.length][][];
        Arrays.setAll(changes, j -> Matrices.sandwich(root, Structure.covarianceSlope(factor, slopes[j])));
        double[][] whitener = Matrices.lowerInverse(Matrices.forcedCholesky(slopeMetric));
        Spectrum spectrum = new Spectrum(Matrices.sandwich(whitener, pairs(changes, Matrices.identity(root.length))));
        List<double[]> directions = new ArrayList<>();
        for (int i = 0; i < own.length; i++) {
            double[] direction = Matrices.times(Matrices.transposed(whitener), spectrum.vectors[i]);
            if (spectrum.values[i] < 100 * VANISHED && Matrices.quadratic(slopeMetric, direction) > 0.5) {
                directions.add(direction);
            }
        }
        return directions;
    }
}
