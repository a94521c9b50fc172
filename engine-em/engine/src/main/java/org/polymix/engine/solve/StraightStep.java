package org.polymix.engine.solve;

import java.util.Optional;
import org.polymix.api.spi.Shape;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Structure;

/**
 * A Newton step along a straight line in the covariances, not in their factors. Near a solution that is almost
 * singular, the likelihood is a parabola in Γ but a quartic in Λ, where each step gains only a third of the way.
 */
final class StraightStep {
    /** The distance S′I⁻¹S within which the parabola is trusted. */
    private static final double NEAR = 100;

    private StraightStep() {}

    /** Returns the change in the parameters, unless it is long or would take a covariance to its boundary. */
    static Optional<double[]> from(Information information) {
        if (!(information.distance() < NEAR)
                || !information.point.held.isEmpty()
                || Matrices.cholesky(information.average) == null) {
            return Optional.empty();
        }
        double[] step = information.step(information.average);
        for (Geometry geometry : information.blocks) {
            Block block = geometry.block;
            if (block.structure.invariance == Shape.Invariance.NONE) {
                return Optional.empty();
            }
            double[] change = block.of(step);
            double[][] target = Matrices.outer(geometry.factor);
            for (int j = 0; j < change.length; j++) {
                Matrices.addTo(target, change[j], Structure.covarianceSlope(geometry.factor, geometry.slopes[j]));
            }
            if (Matrices.cholesky(target) == null) {
                return Optional.empty();
            }
            double[] own = block.of(information.point.parameters);
            block.put(Vectors.plus(block.structure.nearest(target, own), -1, own), step);
        }
        return information.relativeSize(step) <= NewtonStep.REACH ? Optional.of(step) : Optional.empty();
    }
}
