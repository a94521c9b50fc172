package org.polymix.engine.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polymix.api.fit.ProgressListener;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.score.Point;

/** Minus the derivative of the score, measured by differences. */
final class Differences {
    /** The step in standard errors, and a longer one for scores that iteration gives to fewer digits. */
    private static final double STEP = 1e-3;

    private static final double SAMPLED_STEP = 0.03;

    /** Below so many operations in a factor, and as many rows as this, central differences cost nothing to speak of. */
    private static final double SMALL_FACTOR = 1e6;

    private static final int SMALL_ROWS = 1500;
    private static final double MOST_SLOPES = 4e6;

    private final double step;
    private final ScoreFunction function;
    private final Information information;
    private final Point centre;
    private final int fixed;
    private final int size;
    private final boolean central;

    /** For a linear model, the derivative of the fixed effects' covariance in each covariance parameter. */
    final List<double[][]> fixedSlopes = new ArrayList<>();

    Differences(ScoreFunction function, Information information) {
        this.function = function;
        this.information = information;
        centre = information.point;
        step = function.model.isSampled() ? SAMPLED_STEP : STEP;
        fixed = function.layout.fixed;
        size = function.layout.size;
        central = function.layout.rows < SMALL_ROWS && function.model.factorOperations() < SMALL_FACTOR;
    }

    /** Returns the symmetric matrix. Rows and columns that are not differenced come from the information. */
    static double[][] hessian(ScoreFunction function, Information information, ProgressListener listener) {
        return information.axes.curvatureFrom(
                new Differences(function, information).measure(listener, Optional.empty()));
    }

    /** Tells whether the fixed parameters' block is known without differences. */
    static boolean knowsFixed(ScoreFunction function) {
        return function.firstFree > 0 || function.equations.isLinear() || function.layout.isLinear();
    }

    /** Returns the same matrix where the score is zero, which leaves fewer rows to measure. It is along the axes. */
    double[][] atSolution(ProgressListener listener, double[] scale) {
        if (function.layout.isLinear() && fixed > 0 && (double) fixed * fixed * (size - fixed) <= MOST_SLOPES) {
            fixedSlopes.addAll(Collections.nCopies(size - fixed, new double[0][]));
        }
        return measure(listener, KnownCurvature.at(function, information, scale));
    }

    private double[][] measure(ProgressListener listener, Optional<KnownCurvature> known) {
        int first = knowsFixed(function) ? fixed : 0;
        double[][] hessian = information.axes.curvatureAlong(information.matrix);
        double[][] lower = Matrices.forcedCholesky(Matrices.block(hessian, 0, fixed));
        double[][] whitened = Matrices.lowerInverse(lower);
        double[][] steps = new double[size][];
        BitSet flatAxes = information.flatAxes();
        IntStream.concat(known.stream().flatMapToInt(KnownCurvature::rows), flatAxes.stream())
                .forEach(j -> {
                    steps[j] = new double[size];
                    steps[j][j] = 1;
                });
        int[] riders = first == 0 && fixed > 0 && !central && step == STEP ? vanished() : new int[0];
        for (int j = first; j < size; j++) {
            if (steps[j] != null) {
                continue;
            }
            listener.progress("Standard errors", j - first, size - first);
            // Fixed parameters move along uncorrelated directions, so that collinearity does not magnify the error.
            double[] direction = j < fixed ? Arrays.copyOf(whitened[j], size) : varianceDirection(j);
            int[] along = j == 0 ? riders : new int[0];
            for (int k : along) {
                direction[k] = varianceDirection(k)[k];
            }
            double[][] pair = difference(direction, j);
            for (int k : along) {
                steps[k] = take(pair[0], k);
                hessian[k] = take(pair[1], k);
            }
            steps[j] = pair[0];
            hessian[j] = pair[1];
        }
        if (first == 0 && fixed > 0) {
            System.arraycopy(Matrices.times(lower, Matrices.block(hessian, 0, fixed, 0, size)), 0, hessian, 0, fixed);
        }
        for (int j = fixed; j < size; j++) {
            Vectors.scale(hessian[j], 1 / steps[j][j]);
            Vectors.scale(steps[j], 1 / steps[j][j]);
        }
        if (first > 0) {
            removeProfiling(hessian, steps);
        } else {
            function.model.problem.holdOpenDirections(hessian);
        }
        known.ifPresent(rows -> rows.complete(hessian, fixedSlopes));
        centre.detachHeld(hessian);
        flatAxes.stream().forEach(j -> detach(hessian, j));
        listener.progress("Standard errors", size - first, size - first);
        return Matrices.symmetric(hessian);
    }

    /** At a limit, differences would measure only rounding, and the other parameters have the limit's own curvature. */
    private void detach(double[][] hessian, int axis) {
        for (int k = 0; k < size; k++) {
            hessian[axis][k] = k == axis ? information.diagonal[axis] : 0;
            hessian[k][axis] = hessian[axis][k];
        }
    }

    /**
     * Returns the parameters of single variances that are zero. To first order each moves no score but its own, and no
     * other parameter moves that, so they can share another's evaluation.
     */
    private int[] vanished() {
        return information.blocks.stream()
                .filter(g -> !g.block.isResidual() && g.factor.length == 1 && g.slopes.length == 1)
                .filter(g -> g.signal().values[0] < Geometry.VANISHED && g.slopes[0][0][0] != 0)
                .filter(g -> Math.abs(g.factor[0][0] / g.slopes[0][0][0])
                        < step * varianceDirection(g.block.first)[g.block.first])
                .mapToInt(g -> g.block.first)
                .toArray();
    }

    /** Moves one entry of a vector to a vector of its own. */
    private static double[] take(double[] vector, int entry) {
        double[] alone = new double[vector.length];
        alone[entry] = vector[entry];
        vector[entry] = 0;
        return alone;
    }

    /** A method that profiles β moved it along with each step. This takes that movement out again. */
    private void removeProfiling(double[][] hessian, double[][] steps) {
        for (int j = fixed; j < size; j++) {
            for (int i = 0; i < fixed; i++) {
                hessian[j][i] -= Vectors.dot(information.matrix[i], 0, steps[j], 0, fixed);
                hessian[i][j] = hessian[j][i];
            }
        }
        for (int j = fixed; j < size; j++) {
            for (int i = fixed; i < size; i++) {
                hessian[j][i] -= Vectors.dot(hessian[i], 0, steps[j], 0, fixed);
            }
        }
    }

    private double[] varianceDirection(int j) {
        double[] direction = new double[size];
        direction[j] = step / Math.sqrt(information.diagonal[j]);
        for (int i = 0; i < 200 && !(information.relativeSize(information.axes.stepFrom(direction)) <= step); i++) {
            direction[j] /= 2;
        }
        direction[j] /= step;
        return direction;
    }

    /** Returns the change in the parameters and the fall in the score, per unit of a direction, all along the axes. */
    private double[][] difference(double[] direction, int parameter) {
        Axes axes = information.axes;
        double[] change = axes.stepFrom(direction);
        Point above = function.attempt(Vectors.plus(centre.parameters, step, change), centre);
        double[][] slope = fixedCovariance(above);
        Point below = central || above == null
                ? function.attempt(Vectors.plus(centre.parameters, -step, change), centre)
                : null;
        if (above == null && below == null) {
            throw function.lastFault().orElseThrow();
        }
        double width = above != null && below != null ? 2 * step : step;
        if (slope.length > 0) {
            Matrices.addTo(slope, -1, fixedCovariance(below));
            fixedSlopes.set(parameter - fixed, Matrices.scaled(slope, 1 / (width * direction[parameter])));
        }
        Point high = above == null ? centre : above;
        Point low = below == null ? centre : below;
        double[][] pair = {
            axes.stepAlong(Vectors.plus(high.parameters, -1, low.parameters)),
            axes.scoreAlong(Vectors.plus(low.score, -1, high.score))
        };
        return Matrices.scaled(pair, 1 / width);
    }

    /** Returns it at the point just evaluated, or at the centre if there is none. It is empty unless it is wanted. */
    private double[][] fixedCovariance(@Nullable Point latest) {
        if (fixedSlopes.isEmpty()) {
            return new double[0][];
        }
        return latest != null ? function.model.fixedCovariance().get() : information.fixedCovariance.get();
    }
}
