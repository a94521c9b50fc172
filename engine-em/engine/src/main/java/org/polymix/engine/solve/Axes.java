package org.polymix.engine.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Spectrum;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.ParameterRegression;
import org.polymix.engine.problem.Part;

/**
 * The axes along which the solver scales, damps and differences. Each parameter is its own axis, but for the
 * coefficients of a family's bounded parameter. Those give way to the principal axes of their information, each of
 * which changes the linear predictor by 1 in root mean square.
 *
 * <p>When such a parameter runs to an end of its range in some rows, the information vanishes along a combination of
 * the coefficients. That combination is then an axis, whatever the coding, and is treated as a single parameter is.
 *
 * <p>A vector or matrix that is too short for all the parameters holds the last of them.
 */
public final class Axes {
    /** The least information along an axis, and the same as a share of the most. Less would be lost in rounding. */
    private static final double LEAST = 1e-12;

    private static final double LEAST_SHARE = 1e-13;

    private final int size;
    private final List<Turn> turns = new ArrayList<>();

    /** The axes of one regression, one in each row, and the matrix that takes a step to its lengths along them. */
    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Turn(
            ParameterRegression regression, int first, double[][] axes, double[][] inverse, double[] information) {}

    /** Takes the information on the parameters that are not fixed, with the fixed ones eliminated. */
    Axes(Layout layout, double[][] reduced) {
        size = layout.size;
        for (Part part : layout.parts) {
            for (ParameterRegression regression : part.outcome.boundedRegressions()) {
                int first = part.own[regression.first];
                int from = first - layout.fixed;
                double[][] whitener = Matrices.lowerInverse(regression.root);
                double[][] own = Matrices.block(reduced, from, from + whitener.length);
                Spectrum spectrum = new Spectrum(Matrices.sandwich(whitener, own));
                turns.add(new Turn(
                        regression,
                        first,
                        Matrices.times(spectrum.vectors, whitener),
                        Matrices.times(spectrum.vectors, Matrices.transposed(regression.root)),
                        DoubleStream.of(spectrum.values).map(Math::abs).toArray()));
            }
        }
    }

    /** Returns the step of length 1 along one axis. */
    public double[] direction(int axis) {
        double[] lengths = new double[size];
        lengths[axis] = 1;
        return stepFrom(lengths);
    }

    /** Returns a step's lengths along the axes. */
    double[] stepAlong(double[] step) {
        return turned(step, Turn::inverse);
    }

    double[] stepFrom(double[] lengths) {
        return turned(lengths, turn -> Matrices.transposed(turn.axes()));
    }

    /** Returns a gradient's slopes along the axes. */
    public double[] scoreAlong(double[] score) {
        return turned(score, Turn::axes);
    }

    double[] scoreFrom(double[] slopes) {
        return turned(slopes, turn -> Matrices.transposed(turn.inverse()));
    }

    double[][] curvatureAlong(double[][] curvature) {
        return bothSides(curvature, this::scoreAlong);
    }

    double[][] curvatureFrom(double[][] curvature) {
        return bothSides(curvature, this::scoreFrom);
    }

    double[][] covarianceAlong(double[][] covariance) {
        return bothSides(covariance, this::stepAlong);
    }

    double[][] covarianceFrom(double[][] covariance) {
        return bothSides(covariance, this::stepFrom);
    }

    /** Raises the diagonal of a curvature along the axes, where it is only rounding. */
    void raise(double[][] curvature) {
        for (Turn turn : turns) {
            double most = DoubleStream.of(turn.information()).max().orElse(0);
            double least = Math.max(LEAST, LEAST_SHARE * most);
            for (int k = 0; k < turn.axes().length; k++) {
                int j = turn.first() + k - (size - curvature.length);
                curvature[j][j] = turn.information()[k] < least ? least : curvature[j][j];
            }
        }
    }

    /** Returns the axes along which the linear predictor of some row has a standard error above a bound. */
    BitSet flat(double error) {
        BitSet flat = new BitSet();
        for (Turn turn : turns) {
            for (int k = 0; k < turn.axes().length; k++) {
                double largest = DoubleStream.of(turn.regression().predictors(turn.axes()[k]))
                        .map(Math::abs)
                        .max()
                        .orElse(0);
                flat.set(turn.first() + k, largest > error * Math.sqrt(turn.information()[k]));
            }
        }
        return flat;
    }

    private double[] turned(double[] vector, Function<Turn, double[][]> matrix) {
        double[] result = vector.clone();
        for (Turn turn : turns) {
            int from = turn.first() - (size - vector.length);
            double[] own = Arrays.copyOfRange(vector, from, from + turn.axes().length);
            System.arraycopy(Matrices.times(matrix.apply(turn), own), 0, result, from, own.length);
        }
        return result;
    }

    private double[][] bothSides(double[][] matrix, UnaryOperator<double[]> map) {
        if (turns.isEmpty()) {
            return Matrices.copy(matrix);
        }
        double[][] half = Matrices.transposed(Stream.of(matrix).map(map).toArray(double[][]::new));
        return Matrices.transposed(Stream.of(half).map(map).toArray(double[][]::new));
    }
}
