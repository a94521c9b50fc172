package org.polymix.engine.work;

import java.util.Arrays;
import org.polymix.engine.algebra.Small;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.LevelPattern;

/** The predicted effects in the data's units, with their variances, each as one vector over effects. */
public final class Prediction {
    public final double[] values;

    /** The variances given all parameters, and those that allow for uncertainty in the fixed ones. */
    public final double[] conditional;

    public final double[] total;

    Prediction(State state, ScoreSum score, FixedBlock fixed) {
        Layout layout = state.layout;
        LevelPattern pattern = state.problem.pattern;
        double[] mean = state.lambda.times(score.mean(), 1);
        double[] covariance = score.covariance();
        double[] slopes = fixed.takeLatentSlopes();
        double[][][] loadings = layout.groups.stream()
                .map(g -> Small.times(g.toData, g.structure.factor(g.of(state.parameters))))
                .toArray(double[][][]::new);
        double[] slope = new double[layout.fixed];
        values = new double[layout.effects];
        conditional = new double[layout.effects];
        total = new double[layout.effects];
        for (int node = 0; node < pattern.nodes; node++) {
            double[][] toData = layout.groups.get(pattern.group[node]).toData;
            int first = pattern.effectStart[node];
            int size = toData.length;
            for (int i = 0; i < size; i++) {
                values[first + i] = Vectors.dot(toData[i], 0, mean, first, size);
                for (int j = i; j < size; j++) {
                    int row = pattern.diagonal(node) + j * size;
                    conditional[first + i] += toData[i][j] * Vectors.dot(toData[i], 0, covariance, row, size);
                }
                double[] loading = loadings[pattern.group[node]][i];
                Arrays.fill(slope, 0);
                for (int j = 0; j < loading.length; j++) {
                    Vectors.addTo(
                            slope, 0, loading[j], slopes, (pattern.latentStart[node] + j) * slope.length, slope.length);
                }
                total[first + i] = conditional[first + i] + Vectors.dot(slope, slope);
            }
        }
    }
}
