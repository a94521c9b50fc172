package org.polymix.engine.score;

import java.util.Arrays;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.posterior.Posterior;
import org.polymix.engine.precision.EffectCovariance;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Layout;

/** The predicted effects in the data's units, with their variances, each as one vector over effects. */
public final class PredictedEffects {
    public final double[] values;

    /** The variances given all parameters, and those that allow for uncertainty in the fixed ones. */
    public final double[] conditional;

    public final double[] total;

    PredictedEffects(Posterior posterior, ScoreSum score, FixedBlock fixed) {
        Layout layout = posterior.layout;
        double[] mean = posterior.lambda().times(score.mean(), 1);
        EffectCovariance covariance = score.covariance();
        double[] slopes = fixed.latentSlopes();
        double[] slope = new double[layout.fixed];
        values = new double[layout.effects];
        conditional = new double[layout.effects];
        total = new double[layout.effects];
        for (Block group : layout.groups) {
            double[][] toData = group.toData;
            double[][] loadings = Matrices.times(toData, group.structure.factor(group.of(posterior.parameters())));
            int size = toData.length;
            for (int effect = 0; effect < group.count * size; effect++) {
                int level = effect / size;
                int i = effect % size;
                int at = group.firstEffect + effect;
                values[at] = Vectors.dot(toData[i], 0, mean, at - i, size);
                for (int j = i; j < size; j++) {
                    for (int k = i; k < size; k++) {
                        conditional[at] += toData[i][j] * toData[i][k] * covariance.get(group, level, j, k);
                    }
                }
                Arrays.fill(slope, 0);
                for (int j = 0, u = group.firstLatent + level * loadings[i].length; j < loadings[i].length; j++, u++) {
                    Vectors.addTo(slope, 0, loadings[i][j], slopes, u * slope.length, slope.length);
                }
                total[at] = conditional[at] + Vectors.dot(slope, slope);
            }
        }
    }
}
