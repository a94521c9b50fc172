package org.polymix.engine.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.api.spi.Parameter;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Spectrum;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.ParameterRegression;
import org.polymix.engine.problem.Part;
import org.polymix.engine.score.Point;
import org.polymix.engine.score.WorkingModel;

/** A positive definite stand-in for minus the derivative of the score, which costs less than one evaluation. */
public final class Information {
    /** A family's own parameter moves by at most this much in a step, on the log scale if it is positive. */
    private static final double FAMILY_REACH = 2;

    /** A standard error of a logarithm. */
    public static final double FLAT = 30;

    /** This far from its start, a linear predictor of such a parameter may move in proportion to how far it is. */
    public static final double FAR_OUT = 6;

    /** The standard error of such a predictor that only a limit gives, once a search with exact algebra has ended. */
    private static final double FLAT_AT_SOLUTION = 300;

    public final Point point;
    public final Axes axes;
    public final List<Geometry> blocks = new ArrayList<>();

    /** The average information alone, and with the curvature of the structures' maps. */
    final double[][] average;

    public final double[][] matrix;

    /** The diagonal of that along the axes. */
    public final double[] diagonal;

    /** The information on the fixed parameters if the effects were known. */
    public final double[][] complete;

    /** The covariance of the fixed parameters, given the others. */
    final Supplier<double[][]> fixedCovariance;

    final int firstFree;
    private final Layout layout;
    private final boolean sampled;

    /** Reads the model, which must stand at the point. */
    Information(ScoreFunction function, Point point) {
        this.point = point;
        layout = function.layout;
        firstFree = function.firstFree;
        WorkingModel model = function.model;
        sampled = model.isSampled();
        average = model.averageInformation();
        complete = model.completeInformation();
        fixedCovariance = model.fixedCovariance();
        matrix = Matrices.copy(average);
        for (Block block : layout.blocks) {
            double[][] level = block.isResidual() ? null : model.levelInformation(block);
            Geometry geometry = new Geometry(block, point.parameters, level);
            blocks.add(geometry);
            double[][] curvature = geometry.mapCurvature(point.matrices[block.index]);
            Matrices.addTo(matrix, block.first, 1, upward(curvature, geometry.slopeMetric));
            Matrices.addTo(matrix, block.first, 1e-10, geometry.slopeMetric);
        }
        for (int j : layout.ofRelations) {
            matrix[j][j] += 1e-8;
        }
        point.detachHeld(matrix);
        double[][] reduced = Matrices.schur(matrix, layout.fixed);
        Matrices.addTo(matrix, layout.fixed, -1, reduced);
        axes = new Axes(layout, reduced);
        double[][] along = axes.curvatureAlong(reduced);
        axes.raise(along);
        Matrices.addTo(matrix, layout.fixed, 1, axes.curvatureFrom(Spectrum.positive(along, true, 1e-9)));
        double[][] whole = axes.curvatureAlong(matrix);
        diagonal = IntStream.range(0, layout.size).mapToDouble(j -> whole[j][j]).toArray();
    }

    /** Returns the axes along which a family's parameter has run to a limit in some rows, or is of no consequence. */
    public BitSet flatAxes() {
        return axes.flat(sampled ? FLAT : FLAT_AT_SOLUTION);
    }

    /** Tells whether a function with this gradient owes most of its variance to those axes. */
    public boolean isAlongFlatAxes(double[] gradient) {
        BitSet flatAxes = flatAxes();
        double[] slopes = axes.scoreAlong(gradient);
        double excess = 0;
        for (int j = 0; j < slopes.length; j++) {
            excess += (flatAxes.get(j) ? 1 : -1) * slopes[j] * slopes[j] / diagonal[j];
        }
        return excess > 0;
    }

    /** Returns the rows of a response whose linear predictor of a parameter does. */
    public BitSet flatRows(Part part, ParameterRegression regression) {
        BitSet flatAxes = flatAxes();
        double[] excess = new double[part.outcome.response.rows()];
        for (int k = 0; k < regression.coefficients.size(); k++) {
            int axis = part.own[regression.first + k];
            double[] slopes = part.predictors(regression, axes.direction(axis));
            double weight = (flatAxes.get(axis) ? 1 : -1) / diagonal[axis];
            Arrays.setAll(excess, row -> excess[row] + weight * slopes[row] * slopes[row]);
        }
        BitSet rows = new BitSet();
        IntStream.range(0, excess.length).filter(row -> excess[row] > 0).forEach(rows::set);
        return rows;
    }

    /** Keeps the part of a curvature that is positive, judged in the metric of Λ. */
    private static double[][] upward(double[][] curvature, double[][] metric) {
        double[] scale = new double[metric.length];
        Arrays.setAll(scale, j -> metric[j][j] > 0 ? 1 / Math.sqrt(metric[j][j]) : 1);
        Spectrum spectrum = new Spectrum(Spectrum.scaled(curvature, scale));
        double[] values =
                DoubleStream.of(spectrum.values).map(v -> Math.max(0, v)).toArray();
        return Spectrum.scaled(
                spectrum.with(values), DoubleStream.of(scale).map(s -> 1 / s).toArray());
    }

    /** Tells whether a block's factor has full rank, and none of its variances has vanished. */
    boolean isInside(Geometry geometry) {
        return DoubleStream.concat(
                        DoubleStream.of(geometry.signal().values),
                        DoubleStream.of(point.freeShares[geometry.block.index]))
                .allMatch(value -> value > 100 * Geometry.VANISHED);
    }

    /** Solves a positive definite system for the score, in the free parameters. */
    double[] step(double[][] curvature) {
        double[] step = new double[layout.size];
        double[][] lower = Matrices.forcedCholesky(Matrices.block(curvature, firstFree, layout.size));
        double[] free = Matrices.choleskySolve(lower, Arrays.copyOfRange(point.score, firstFree, layout.size));
        System.arraycopy(free, 0, step, firstFree, free.length);
        return step;
    }

    /** Returns S′I⁻¹S. */
    double distance() {
        return Vectors.dot(point.score, step(matrix));
    }

    /** Returns the largest relative change that a step makes in a covariance or a family's parameter. */
    double relativeSize(double[] step) {
        double largest = familySize(step);
        for (Geometry geometry : blocks) {
            largest = Math.max(largest, geometry.relativeSize(geometry.block.of(step)));
        }
        return largest;
    }

    /**
     * Returns the root of the information along each axis of a family's bounded parameters, and 1 along every other. As
     * such a parameter nears a limit, all that concerns its logarithm shrinks at this rate.
     */
    double[] familyScales() {
        double[] scales = new double[layout.size];
        Arrays.fill(scales, 1);
        for (Part part : layout.parts) {
            for (int j = 0; j < part.own.length; j++) {
                int own = part.own[j];
                if (part.outcome.isLinked(j) && diagonal[own] > 0) {
                    scales[own] = Math.min(1, Math.sqrt(diagonal[own]));
                }
            }
        }
        return scales;
    }

    /** Returns 1 or −1 if a family's parameter is as good as at its upper or lower end, and otherwise 0. */
    public int limit(Part part, int j) {
        Parameter parameter = part.outcome.parameters.get(j);
        int own = part.own[j];
        if (!part.outcome.isLinked(j) || !(FLAT * FLAT * matrix[own][own] < 1)) {
            return 0;
        }
        return point.parameters[own] > parameter.bounds().toLink(parameter.start()) ? 1 : -1;
    }

    /** Returns the size of a step in the parameters of the families and the relations. */
    double familySize(double[] step) {
        double largest = 0;
        for (int j : layout.ofRelations) {
            largest = Math.max(largest, Math.abs(step[j]) / FAMILY_REACH);
        }
        for (Part part : layout.parts) {
            for (int j = 0; j < part.own.length; j++) {
                boolean bounded = part.outcome.parameters.get(j).bounds().isBounded();
                largest = Math.max(largest, bounded ? Math.abs(step[part.own[j]]) / FAMILY_REACH : 0);
            }
            for (ParameterRegression regression : part.outcome.boundedRegressions()) {
                largest = Math.max(largest, regressionSize(part, regression, step));
            }
        }
        return largest;
    }

    /** A step in coefficients is judged by what it does to the rows, which no coding changes. */
    private double regressionSize(Part part, ParameterRegression regression, double[] step) {
        double[] present = part.predictors(regression, point.parameters);
        double[] changes = part.predictors(regression, step);
        double largest = 0;
        for (int row = 0; row < changes.length; row++) {
            double beyond = Math.max(0, Math.abs(present[row] - regression.start) - FAR_OUT);
            largest = Math.max(largest, Math.abs(changes[row]) / (FAMILY_REACH + beyond));
        }
        return largest;
    }
}
