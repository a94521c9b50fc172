package org.polymix.engine.work;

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
        double[] widened = covariance.clone();
        state.levels.addOuter(widened, 1, fixed.effectSlopes(), fixed.effectSlopes(), layout.fixed, true);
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
                    total[first + i] += toData[i][j] * Vectors.dot(toData[i], 0, widened, row, size);
                }
            }
        }
    }
}
