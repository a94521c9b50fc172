package org.polymix.engine.score;

import java.util.Arrays;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.posterior.Posterior;
import org.polymix.engine.precision.LevelPrecision;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.BlockChange;

/** Products with the derivatives of a group's covariance Q⁻¹ ⊗ Γ. */
final class GroupVariates {
    private GroupVariates() {}

    /**
     * Writes a change times a vector over effects to the group's rows of one column of a matrix, which is stored by
     * rows.
     */
    static void write(
            Posterior posterior,
            Block group,
            BlockChange change,
            double[] effects,
            double[] target,
            int column,
            int width) {
        int size = group.structure.rows;
        LevelPrecision levelPrecision =
                posterior.precision().latentPrecision().of(group).orElse(null);
        double[] own = Arrays.copyOfRange(effects, group.firstEffect, group.firstEffect + group.count * size);
        double[] solved = levelPrecision == null ? own : levelPrecision.solved(own, size);
        double[] between =
                levelPrecision == null ? null : levelPrecision.covarianceSlopeTimes(change.relation, solved, size);
        for (int b = 0; b < own.length; b += size) {
            for (int i = 0; i < size; i++) {
                target[(group.firstEffect + b + i) * width + column] = Vectors.dot(change.slope[i], 0, solved, b, size)
                        + (between == null ? 0 : Vectors.dot(change.covariance[i], 0, between, b, size));
            }
        }
    }
}
