package org.polymix.engine.solve;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.api.spi.Shape;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.SingularValues;
import org.polymix.engine.algebra.Spectrum;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.Part;
import org.polymix.engine.score.Point;

/** One step of the EM iteration, written in terms of the score so that it serves every method and structure. */
final class EmStep {
    private EmStep() {}

    /**
     * Returns the change in the parameters.
     *
     * @param plain whether β takes the complete-data step of plain EM, or the faster one with the effects eliminated
     */
    static double[] from(Information information, Layout layout, boolean plain) {
        Point point = information.point;
        double[] step = new double[layout.size];
        if (information.firstFree == 0) {
            double[][] curvature = plain ? information.complete : Matrices.block(information.matrix, 0, layout.fixed);
            double[] fixed = Matrices.choleskySolve(
                    Matrices.forcedCholesky(curvature), Arrays.copyOf(point.score, layout.fixed));
            System.arraycopy(fixed, 0, step, 0, fixed.length);
        }
        int[] scored = IntStream.concat(
                        IntStream.range(layout.fixed, layout.firstCovariance), IntStream.of(layout.ofRelations))
                .toArray();
        double[] slopes = information.axes.scoreAlong(point.score);
        double[] lengths = new double[layout.size];
        for (int j : scored) {
            lengths[j] = slopes[j] / information.diagonal[j];
        }
        double[] scoring = information.axes.stepFrom(lengths);
        double excess = Math.max(1, information.familySize(scoring));
        for (int j : scored) {
            step[j] = scoring[j] / excess;
        }
        for (Geometry geometry : information.blocks) {
            Block block = geometry.block;
            boolean closed = block.structure.invariance != Shape.Invariance.NONE;
            block.put(closed ? closedForm(geometry, point, layout) : scoring(geometry, point), step);
        }
        point.held.stream().forEach(j -> step[j] = 0);
        return step;
    }

    /** Λ′S is the sum over levels of E uu′ − I, so the mean of E bb′ is Γ + Λ(Λ′S)Λ′ / levels. */
    private static double[] closedForm(Geometry geometry, Point point, Layout layout) {
        Block block = geometry.block;
        double[][] factor = geometry.factor;
        double[][] excess =
                Matrices.symmetric(Matrices.times(Matrices.transposed(factor), point.matrices[block.index]));
        double[] counts = new double[factor.length];
        Arrays.fill(counts, block.count);
        for (Part part : layout.parts) {
            if (block.equals(part.residual) && block.structure.invariance == Shape.Invariance.SCALE) {
                counts = Objects.requireNonNull(part.outcome.units).componentCounts(factor.length);
            }
        }
        double[] scale =
                DoubleStream.of(counts).map(n -> 1 / Math.sqrt(Math.max(1, n))).toArray();
        double[][] moment = Spectrum.scaled(Matrices.sandwich(factor, excess), scale);
        Matrices.addTo(moment, 1, Matrices.outer(factor));
        return Vectors.plus(block.structure.start(moment), -1, block.of(point.parameters));
    }

    /**
     * Any other structure takes one scoring step on the complete-data likelihood. A change within the range of Λ is
     * learnt from the effects; one that leaves it, as a persistence parameter does, is a regression on them.
     */
    private static double[] scoring(Geometry geometry, Point point) {
        SingularValues svd = new SingularValues(geometry.factor);
        int rows = geometry.factor.length;
        int columns = svd.right.length;
        double[][] inverse = new double[columns][rows];
        for (int j = 0; j < columns; j++) {
            boolean present = svd.lengths[j] > 1e-8 * svd.longest();
            if (present) {
                for (int i = 0; i < rows; i++) {
                    inverse[j][i] = svd.left[i][j] / svd.lengths[j];
                }
            }
        }
        inverse = Matrices.times(svd.right, inverse);
        double[][][] within = new double[geometry.slopes.length][][];
        double[][][] beyond = new double[within.length][][];
        for (int j = 0; j < within.length; j++) {
            double[][] relative = Matrices.times(inverse, geometry.slopes[j]);
            within[j] = Matrices.symmetric(relative);
            beyond[j] = Matrices.copy(geometry.slopes[j]);
            Matrices.addTo(beyond[j], -1, Matrices.times(geometry.factor, relative));
        }
        double[][] information = Matrices.scaled(Geometry.pairs(within, Matrices.identity(columns)), 2);
        Matrices.addTo(information, 1, Geometry.pairs(beyond, geometry.metric));
        double[][] lower = Matrices.forcedCholesky(Matrices.scaled(information, geometry.block.count));
        double[] step = Matrices.choleskySolve(lower, geometry.block.of(point.score));
        for (int i = 0; i < 60 && geometry.relativeSize(step) > NewtonStep.REACH; i++) {
            Vectors.scale(step, 0.7);
        }
        return step;
    }

    /** Returns the parameters with every covariance times the factor that maximises a linear model's likelihood. */
    static double[] rescaled(Point point, Layout layout) {
        double[] parameters = point.parameters.clone();
        for (Block block : layout.blocks) {
            double[] own = block.of(parameters);
            block.put(
                    block.structure.nearest(Matrices.scaled(block.structure.covariance(own), point.residualScale), own),
                    parameters);
        }
        return parameters;
    }
}
