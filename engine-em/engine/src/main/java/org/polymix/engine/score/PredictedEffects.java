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
        values = toData(layout, posterior.lambda().times(score.mean(), 1), 1);
        conditional = variances(layout, score.covariance());
        double[] moments = score.moments();
        for (int b = 0; b < moments.length / 2; b++) {
            values[b] += moments[b] * Math.sqrt(conditional[b]);
            conditional[b] *= Math.max(0, 1 + moments[values.length + b] - moments[b] * moments[b]);
        }
        double[] slopes = fixed.latentSlopes();
        double[] slope = new double[layout.fixed];
        total = new double[layout.effects];
        for (Block group : layout.groups) {
            double[][] loadings =
                    Matrices.times(group.toData, group.structure.factor(group.of(posterior.parameters())));
            for (int effect = 0; effect < group.count * loadings.length; effect++) {
                double[] loading = loadings[effect % loadings.length];
                Arrays.fill(slope, 0);
                for (int j = 0, u = group.firstLatent + effect / loadings.length * loading.length;
                        j < loading.length;
                        j++, u++) {
                    Vectors.addTo(slope, 0, loading[j], slopes, u * slope.length, slope.length);
                }
                total[group.firstEffect + effect] = conditional[group.firstEffect + effect] + Vectors.dot(slope, slope);
            }
        }
    }

    /** Takes a matrix over effects to the data's units, in place. The maps are upper triangular. */
    static double[] toData(Layout layout, double[] effects, int width) {
        for (Block group : layout.groups) {
            int size = group.toData.length;
            for (int b = group.firstEffect; b < group.firstEffect + group.count * size; b += size) {
                for (int i = 0; i < size; i++) {
                    Vectors.put(effects, (b + i) * width, group.toData[i][i], effects, (b + i) * width, width);
                    for (int j = i + 1; j < size; j++) {
                        Vectors.addTo(effects, (b + i) * width, group.toData[i][j], effects, (b + j) * width, width);
                    }
                }
            }
        }
        return effects;
    }

    /** Returns the variance of each effect in the data's units. */
    static double[] variances(Layout layout, EffectCovariance covariance) {
        double[] variances = new double[layout.effects];
        for (Block group : layout.groups) {
            int size = group.toData.length;
            for (int effect = 0; effect < group.count * size; effect++) {
                double[] row = group.toData[effect % size];
                for (int j = effect % size; j < size; j++) {
                    for (int k = effect % size; k < size; k++) {
                        variances[group.firstEffect + effect] +=
                                row[j] * row[k] * covariance.get(group, effect / size, j, k);
                    }
                }
            }
        }
        return variances;
    }
}
