package org.polymix.engine.score;

import java.util.Arrays;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.posterior.Posterior;
import org.polymix.engine.precision.LevelPrior;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.Structure;

/** Products with the derivatives of a group's covariance Q⁻¹ ⊗ Γ. */
final class GroupVariates {
    private GroupVariates() {}

    /**
     * Writes each derivative times a vector over effects to the group's rows of a matrix. That is stored by rows, with
     * a column for each parameter after the fixed ones.
     */
    static void write(Posterior posterior, Block group, double[] effects, double[] target) {
        Layout layout = posterior.layout;
        double[] own = group.of(posterior.parameters());
        double[][] factor = group.structure.factor(own);
        double[][][] slopes = group.structure.derivatives(own);
        int size = factor.length;
        int width = layout.size - layout.fixed;
        LevelPrior prior = posterior.precision().priors().of(group).orElse(null);
        double[] a = Arrays.copyOfRange(effects, group.firstEffect, group.firstEffect + group.count * size);
        double[] solved = prior == null ? a : prior.solved(a, size);
        for (int j = 0; j < group.stop - group.first; j++) {
            boolean ofRelation = j >= slopes.length;
            double[][] within = ofRelation ? Matrices.outer(factor) : Structure.covarianceSlope(factor, slopes[j]);
            double[] between =
                    ofRelation && prior != null ? prior.covarianceSlopeTimes(j - slopes.length, solved, size) : solved;
            int column = group.first + j - layout.fixed;
            for (int b = 0; b < between.length; b += size) {
                for (int i = 0; i < size; i++) {
                    target[(group.firstEffect + b + i) * width + column] = Vectors.dot(within[i], 0, between, b, size);
                }
            }
        }
    }
}
