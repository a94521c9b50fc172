package org.polymix.engine.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.ProgressListener;
import org.polymix.api.spi.Shape;
import org.polymix.engine.algebra.InfeasibleException;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Spectrum;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.Separation;
import org.polymix.engine.score.Point;
import org.polymix.engine.score.WorkingModel;

/** The sampling covariance of the parameters, from the derivative of the score at the solution. */
public final class Uncertainty {
    /** A linear model whose differences would take more operations than this uses the average information. */
    private static final double MOST_OPERATIONS = 6e10;

    /** The covariance. It is zero along the flat directions, and NaN throughout if it is not available. */
    public final double[][] covariance;

    /** Directions along which the data do not determine the parameters. */
    public final List<double[]> flat = new ArrayList<>();

    /** About one conditional standard error along each of the axes. */
    public final double[] scale;

    public final Axes axes;

    /** As {@link Fit#fixedCovarianceSlopes()}, in the engine's scale. */
    public final List<double[][]> fixedSlopes = new ArrayList<>();

    /** Independent directions in the covariance parameters, each one standard error long. */
    public final List<double[]> directions = new ArrayList<>();

    /** The part of the fixed parameters' covariance that they would have if the others were known. */
    public double[][] givenOthers = {};

    private final List<Separation> separations;
    private boolean averaged;

    private Uncertainty(SearchResult solution) {
        Information information = solution.information();
        separations = solution.function().model.problem.separations;
        axes = information.axes;
        int size = information.matrix.length;
        covariance = new double[size][size];
        scale = new double[size];
        Arrays.setAll(scale, j -> 1 / Math.sqrt(information.diagonal[j]));
        for (int j : solution.function().layout.ofRelations) {
            scale[j] = Math.min(scale[j], Information.FLAT);
        }
        // Where the information is only rounding, as when the fixed effects absorb a group, it must not set the scale.
        for (Geometry geometry : information.blocks) {
            for (int j = 0; j < geometry.slopes.length; j++) {
                double whole = Math.max(1, geometry.length(geometry.factor)) / Math.sqrt(geometry.slopeMetric[j][j]);
                scale[geometry.block.first + j] = Math.min(scale[geometry.block.first + j], 30 * whole);
            }
        }
    }

    public static Uncertainty none(SearchResult solution) {
        Uncertainty none = new Uncertainty(solution);
        Stream.of(none.covariance).forEach(row -> Arrays.fill(row, Double.NaN));
        return none;
    }

    public static Uncertainty of(SearchResult solution, ProgressListener listener) {
        ScoreFunction function = solution.function();
        Information information = solution.information();
        Layout layout = function.layout;
        Uncertainty result = new Uncertainty(solution);
        result.averaged = isAveraged(function.model);
        try {
            Differences differences = new Differences(function, information);
            result.invert(
                    function,
                    information,
                    result.averaged
                            ? information.matrix
                            : interior(differences.atSolution(listener, result.scale), information));
            if (layout.isLinear()) {
                result.addSlopes(differences.fixedSlopes, layout.fixed);
            }
        } catch (InfeasibleException e) {
            return none(solution);
        }
        solution.sourceOfFixed().ifPresent(source -> {
            double[][] theirs = of(source, listener).covariance;
            for (int i = 0; i < layout.fixed; i++) {
                System.arraycopy(theirs[i], 0, result.covariance[i], 0, layout.fixed);
            }
        });
        return result;
    }

    /**
     * Where a covariance is free and of full rank, its gradient is zero at the solution. What the solver left of it
     * adds a curvature that could hide a flat direction, so that is taken out. So is what differences make of a
     * residual parameter that no row informs.
     */
    private static double[][] interior(double[][] hessian, Information information) {
        Point point = information.point;
        for (Geometry geometry : information.blocks) {
            Block block = geometry.block;
            boolean inside = information.isInside(geometry);
            if (inside && !point.corrected && block.structure.invariance != Shape.Invariance.NONE) {
                Matrices.addTo(hessian, block.first, -1, geometry.mapCurvature(point.matrices[block.index]));
            }
            if (inside && block.isResidual()) {
                for (int j = 0; j < geometry.slopes.length; j++) {
                    if (information.average[block.first + j][block.first + j] < 1e-2 * geometry.slopeMetric[j][j]) {
                        for (int k = 0; k < hessian.length; k++) {
                            hessian[block.first + j][k] = 0;
                            hessian[k][block.first + j] = 0;
                        }
                    }
                }
            }
        }
        return hessian;
    }

    /** Tells whether separation leaves a function with this gradient infinite or undetermined. */
    public boolean isUnbounded(double[] gradient) {
        return separations.stream().anyMatch(separation -> separation.leavesOpen(gradient));
    }

    static boolean isAveraged(WorkingModel model) {
        Layout layout = model.layout;
        return layout.isLinear() && 3 * model.factorOperations() * (layout.size - layout.fixed) > MOST_OPERATIONS;
    }

    /** Tells whether the average information stood in for the observed one. */
    public boolean isAveraged() {
        return averaged;
    }

    /** Takes the derivative along the axes, and gives the covariance and the flat directions in the parameters. */
    private void invert(ScoreFunction function, Information information, double[][] hessian) {
        int fixed = function.layout.fixed;
        int size = hessian.length;
        double[][] fixedInverse = Matrices.choleskyInverse(Matrices.forcedCholesky(Matrices.block(hessian, 0, fixed)));
        double[][] reduced =
                function.firstFree > 0 ? Matrices.block(hessian, fixed, size) : Matrices.schur(hessian, fixed);
        double[][] average = axes.curvatureAlong(Matrices.schur(information.average, fixed));
        double[][] inverse = pseudoInverse(reduced, average, fixed);
        Matrices.addTo(covariance, 0, 1, fixedInverse);
        givenOthers = fixedInverse;
        Matrices.addTo(covariance, fixed, 1, inverse);
        if (!Differences.knowsFixed(function) && fixed > 0 && fixed < size) {
            double[][] response = Matrices.times(fixedInverse, Matrices.block(hessian, 0, fixed, fixed, size));
            Matrices.addTo(covariance, 0, 1, Matrices.sandwich(response, inverse));
            // The fixed parameters follow along a flat direction, if they depend on it.
            flat.forEach(direction ->
                    Vectors.addTo(direction, -1, Matrices.times(response, Arrays.copyOfRange(direction, fixed, size))));
            double[][] cross = Matrices.times(response, inverse);
            for (int i = 0; i < fixed; i++) {
                for (int j = fixed; j < size; j++) {
                    covariance[i][j] = -cross[i][j - fixed];
                    covariance[j][i] = covariance[i][j];
                }
            }
        }
        System.arraycopy(axes.covarianceFrom(covariance), 0, covariance, 0, size);
        flat.replaceAll(axes::stepFrom);
    }

    /**
     * Differences are too rough to show an exact zero, and the average information has false zeros where levels are
     * few. So a direction is flat if both call it so, or if it has no upward curvature at all.
     */
    private double[][] pseudoInverse(double[][] reduced, double[][] average, int first) {
        double[] own = Arrays.copyOfRange(scale, first, scale.length);
        Spectrum spectrum = new Spectrum(Spectrum.scaled(reduced, own));
        double[][] scaledAverage = Spectrum.scaled(average, own);
        double[] inverted = new double[own.length];
        for (int i = 0; i < own.length; i++) {
            double value = spectrum.values[i];
            double[] vector = spectrum.vectors[i];
            if (value <= 1e-8 || (value < 1e-3 && Matrices.quadratic(scaledAverage, vector) < 1e-6)) {
                double[] direction = new double[scale.length];
                Arrays.setAll(direction, j -> j < first ? 0 : vector[j - first] * scale[j]);
                flat.add(direction);
            } else {
                inverted[i] = 1 / value;
            }
        }
        return Spectrum.scaled(spectrum.with(inverted), own);
    }

    private void addSlopes(List<double[][]> byParameter, int fixed) {

        double[] own = Arrays.copyOfRange(scale, fixed, scale.length);
        double[] inverse = DoubleStream.of(own).map(s -> 1 / s).toArray();
        Spectrum spectrum = new Spectrum(Spectrum.scaled(Matrices.block(covariance, fixed, scale.length), inverse));
        for (int k = 0; k < own.length; k++) {
            double[] direction = new double[scale.length];
            for (int j = 0; j < own.length; j++) {
                direction[fixed + j] = Math.sqrt(Math.max(0, spectrum.values[k])) * spectrum.vectors[k][j] * own[j];
            }
            directions.add(direction);
            if (!byParameter.isEmpty()) {
                double[][] slope = new double[fixed][fixed];
                for (int j = 0; j < own.length; j++) {
                    Matrices.addTo(slope, direction[fixed + j], byParameter.get(j));
                }
                fixedSlopes.add(slope);
            }
        }
    }
}
