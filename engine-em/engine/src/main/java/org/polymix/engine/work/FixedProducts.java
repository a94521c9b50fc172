package org.polymix.engine.work;

import java.util.Arrays;
import org.polymix.engine.algebra.Machine;
import org.polymix.engine.algebra.Small;
import org.polymix.engine.algebra.Vectors;

/** The products of W with the columns of the fixed parameters: X, and a virtual column for each threshold. */
final class FixedProducts {
    /** N = Z′WX, stored by rows. */
    final double[] cross;

    /** What {@link #cross} must be multiplied by. It is too large to rescale whenever the one variance changes. */
    double scale = 1;

    private final State state;
    private final int width;
    private final double[] gram;
    private int version = -1;
    private double firstWeight;

    FixedProducts(State state, double[] cross) {
        this.state = state;
        width = state.layout.fixed;
        this.cross = cross;
        gram = new double[width * width];
    }

    /** Returns X′WX, with any directions that separation leaves open held still. */
    double[][] gram() {
        double[][] matrix = Small.rows(gram, width, width);
        state.problem.holdOpenDirections(matrix);
        return matrix;
    }

    void update(FamilyCurvature family) {
        if (version == state.weightVersion) {
            double ratio = state.w[0] / firstWeight;
            if (state.hasProportionalWeights()) {
                scale *= ratio;
                Vectors.scale(gram, ratio);
                firstWeight = state.w[0];
                return;
            }
        }
        scale = 1;
        version = state.weightVersion;
        firstWeight = state.w[0];
        Machine machine = state.machine;
        int grain = state.layout.rows < 4096 ? 2 : 1;
        machine.split(2, grain, (from, to, piece) -> {
            for (int which = from; which < to; which++) {
                double[] target = which == 0 ? cross : gram;
                Arrays.fill(target, 0);
                state.rowAlgebra.addCross(which == 0 ? state.problem.z : state.rows.x, state.w, target, width);
            }
        });
        int first = state.layout.coefficients;
        for (int j = first; j < width; j++) {
            double[] withEffects = state.problem.z.transposeTimes(family.cross[j - first]);
            for (int b = 0; b < withEffects.length; b++) {
                cross[b * width + j] = withEffects[b];
            }
            double[] withFixed = state.rows.x.transposeTimes(family.cross[j - first]);
            for (int k = 0; k < width; k++) {
                gram[j * width + k] = k < first ? withFixed[k] : family.own[j - first][k - first];
                gram[k * width + j] = gram[j * width + k];
            }
        }
    }
}
