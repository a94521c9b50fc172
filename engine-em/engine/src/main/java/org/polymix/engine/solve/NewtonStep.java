package org.polymix.engine.solve;

import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Block;

/** A Newton step, damped in each block that it would change too much. */
final class NewtonStep {
    /** The largest relative change of one step. Below 1, a large variance cannot collapse at once. */
    static final double REACH = 0.7;

    private NewtonStep() {}

    static double[] from(Information information, double[][] curvature) {
        double[][] damped = Matrices.copy(curvature);
        double[] step = information.step(damped);
        for (int round = 0; round < 12 && information.relativeSize(step) > REACH; round++) {
            for (Geometry geometry : information.blocks) {
                Block block = geometry.block;
                double[] own = block.of(step);
                double excess = geometry.relativeSize(own) / REACH;
                double length = Matrices.quadratic(geometry.slopeMetric, own);
                if (excess > 1 && length > 0) {
                    double stiffness = Matrices.quadratic(Matrices.block(damped, block.first, block.end), own) / length;
                    Matrices.addTo(damped, block.first, Math.min(excess - 0.9, 30) * stiffness, geometry.slopeMetric);
                }
            }
            dampFamilies(information, damped, step);
            step = information.step(damped);
        }
        for (int i = 0; i < 200 && !(information.relativeSize(step) <= REACH); i++) {
            Vectors.scale(step, 0.5);
        }
        return step;
    }

    private static void dampFamilies(Information information, double[][] damped, double[] step) {
        if (!(information.familySize(step) > REACH)) {
            return;
        }
        Axes axes = information.axes;
        double[] lengths = axes.stepAlong(step);
        double[] slopes = axes.scoreAlong(information.point.score);
        double[][] along = axes.curvatureAlong(damped);
        double[][] added = new double[step.length][step.length];
        for (int j = 0; j < step.length; j++) {
            double unit = information.familySize(axes.direction(j)) / REACH;
            double excess = Math.abs(lengths[j]) * unit;
            // Where several axes are nearly collinear, the step is long although little damping would shorten it.
            double enough = along[j][j] + Math.abs(slopes[j]) * unit;
            added[j][j] = excess > 1 ? Math.min((excess - 0.9) * along[j][j], enough) : 0;
        }
        Matrices.addTo(damped, 1, axes.curvatureFrom(added));
    }
}
